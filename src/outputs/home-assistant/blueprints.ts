import { readdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { shortHash } from "../../base/hash.ts";
import { BLUEPRINT_DIR } from "../../storage/assets.ts";
import type { CoreSession } from "./session.ts";
import type { CoreTask, TaskDeps } from "./task.ts";

const hash = (content: string | Buffer): string => shortHash(content, 16);

/** Installs the blueprints that are missing, and updates those that the user has not edited. */
export function blueprintTask(deps: TaskDeps): CoreTask {
  return {
    what: "install the blueprints",
    async run(session) {
      const present = await session.call<Record<string, unknown>>({ type: "blueprint/list", domain: "automation" });
      for (const file of await readdir(BLUEPRINT_DIR)) {
        const path = `${deps.base}/${file}`;
        const yaml = (await readFile(join(BLUEPRINT_DIR, file), "utf8")).replaceAll("red_alert", deps.base);
        const exists = path in present;
        if (!exists || (await shouldReplace(deps, path, yaml))) await save(deps, session, { path, yaml, exists });
      }
    },
  };
}

async function shouldReplace(deps: TaskDeps, path: string, yaml: string): Promise<boolean> {
  const installed = deps.memory.blueprints[path];
  if (installed?.shipped === hash(yaml)) return false;
  if (installed?.stored && installed.stored === (await hashOnDisk(deps, path))) return true;
  deps.log.info(
    `The blueprint ${path} may have been edited, so it is left alone. Delete its file to get this version's.`,
  );
  return false;
}

async function save(
  deps: TaskDeps,
  session: CoreSession,
  { path, yaml, exists }: { path: string; yaml: string; exists: boolean },
): Promise<void> {
  await session.call({ type: "blueprint/save", domain: "automation", path, yaml, allow_override: exists });
  // Core reformats what it saves, so an edit shows only against the hash of Core's own file.
  deps.memory.blueprints[path] = { shipped: hash(yaml), stored: await hashOnDisk(deps, path) };
  deps.requestSave();
}

/** Nothing if Core's configuration folder is out of reach, as from another machine. */
function hashOnDisk({ environment }: TaskDeps, path: string): Promise<string | undefined> {
  return readFile(join(dirname(environment.wwwDir), "blueprints/automation", path)).then(hash, () => undefined);
}
