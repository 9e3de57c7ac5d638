import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { shortHash } from "../../base/hash.ts";
import type { Log } from "../../base/log.ts";
import type { CoreSession } from "./session.ts";

/** For each blueprint that we installed: the hash of our text, and of the file that Core made of it. */
export type InstalledBlueprints = Record<string, { shipped: string; stored?: string }>;

export interface BlueprintDeps {
  base: string;
  shippedDir: string;
  /** Home Assistant's configuration folder, as far as we can tell. */
  configDir: string;
  installed: InstalledBlueprints;
  log: Log;
}

const hash = (content: string | Buffer): string => shortHash(content, 16);

/** Installs what is missing. An existing blueprint is replaced only if its file can be seen to be as we left it. */
export async function installBlueprints(session: CoreSession, deps: BlueprintDeps): Promise<InstalledBlueprints> {
  const { base, shippedDir, configDir, log } = deps;
  const installed = { ...deps.installed };
  const present = await session.call<Record<string, unknown>>({ type: "blueprint/list", domain: "automation" });
  for (const file of await readdir(shippedDir)) {
    const path = `${base}/${file}`;
    const yaml = (await readFile(join(shippedDir, file), "utf8")).replaceAll("red_alert", base);
    const stored = (): Promise<string | undefined> =>
      readFile(join(configDir, "blueprints/automation", path)).then(hash, () => undefined);
    const before = installed[path];
    const exists = path in present;
    if (exists && before?.shipped === hash(yaml)) continue;
    if (exists && !(before?.stored && before.stored === (await stored()))) {
      log.info(
        `The blueprint ${path} may have been edited, so it is left alone. Delete its file to get this version's.`,
      );
      continue;
    }
    await session.call({ type: "blueprint/save", domain: "automation", path, yaml, allow_override: exists });
    installed[path] = { shipped: hash(yaml), stored: await stored() };
  }
  return installed;
}
