import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod/mini";
import { shortHash } from "../../base/hash.ts";
import { SECOND } from "../../base/time.ts";
import { isRaised, statusOf } from "../../engine/place-status.ts";
import { automationsOf } from "../../home-assistant/automations.ts";
import { evaluate } from "../../home-assistant/evaluate.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import { BLUEPRINT_DIR } from "../../storage/assets.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";

/** By path, the hashes of each blueprint as we shipped it and as Core stored it. */
export const Installed = z.record(z.string(), z.object({ shipped: z.string(), stored: z.optional(z.string()) }));

export interface BlueprintDeps extends TaskDeps {
  snapshot(): Snapshot;
  hasUnsentEvents(): boolean;
  installed: SavedPart<z.infer<typeof Installed>>;
}

interface Blueprint {
  /** Under Core's `blueprints/automation`. */
  path: string;
  yaml: string;
}

/** Long enough for the automations to have begun on the last event. */
const CALM_FOR = 3 * SECOND;
const CHECK_EVERY = SECOND / 2;

const hash = (content: string): string => shortHash(content, 16);

/** Installs the blueprints that are missing, and updates those that the user has not edited. */
export function blueprintTask(deps: BlueprintDeps): CoreTask {
  return {
    what: "install the blueprints",
    async run(session) {
      const present = await session.call<Record<string, unknown>>({ type: "blueprint/list", domain: "automation" });
      const outdated: Blueprint[] = [];
      for (const blueprint of await shipped(deps)) {
        if (!(blueprint.path in present)) await save(deps, session, blueprint, false);
        else if (await shouldReplace(deps, blueprint)) outdated.push(blueprint);
      }
      // Each save reloads the automations, so they take turns.
      let saves = Promise.resolve();
      const results = await Promise.allSettled(
        outdated.map(async (blueprint) => {
          await untilCalm(deps, session, blueprint.path);
          saves = saves.catch(() => undefined).then(() => replace(deps, session, blueprint));
          return saves;
        }),
      );
      for (const result of results) if (result.status === "rejected") throw result.reason;
    },
  };
}

async function shipped({ base, snapshot }: BlueprintDeps): Promise<Blueprint[]> {
  const dir = join(BLUEPRINT_DIR, snapshot().display.language);
  const read = async (file: string): Promise<Blueprint> => ({
    path: `${base}/${file}`,
    yaml: (await readFile(join(dir, file), "utf8")).replaceAll("red_alert", base),
  });
  return Promise.all((await readdir(dir)).map(read));
}

async function shouldReplace(deps: BlueprintDeps, { path, yaml }: Blueprint): Promise<boolean> {
  const installed = deps.installed.value[path];
  if (await wasDeleted(deps, path)) return true;
  if (installed?.shipped === hash(yaml)) return false;
  const text = await readInstalled(deps, path);
  if (text !== undefined && hash(text) === installed?.stored) return true;
  // The saved state may be lost. The YAML parser is large, so it is loaded only now.
  if (text !== undefined && (await import("./checksum.ts")).isUntouched(text, deps.base)) return true;
  deps.log.info(
    `The blueprint ${path} may have been edited, so it is left alone. Delete its file to get this version's.`,
  );
  return false;
}

/**
 * Replacing a blueprint stops its automations, wherever they are in their actions. So those that began an alert
 * finish it: a shutter that a siren closed is still opened, and a warning still gets its "back".
 */
async function untilCalm(deps: BlueprintDeps, session: CoreSession, path: string): Promise<void> {
  let calmSince = performance.now();
  const automations = await automationsOf(session, path);
  while (automations.length > 0 && performance.now() - calmSince < CALM_FOR) {
    await sleep(CHECK_EVERY, undefined, { ref: false });
    if (!session.isOpen) throw new Error("the connection was lost");
    if (isBusy(deps) || (await isAnyRunning(session, automations))) calmSince = performance.now();
  }
}

/** A test counts too, and so does a threat that a place does not follow: its end is still to be told. */
function isAlerting({ places, shown }: Snapshot): boolean {
  return places
    .map((place) => statusOf(shown, place))
    .some((status) => isRaised(status) || status.unfollowed.length > 0);
}

/** Until the sources have answered, a siren or its end may be a moment away. */
function isBusy({ snapshot, hasUnsentEvents }: BlueprintDeps): boolean {
  return isAlerting(snapshot()) || snapshot().health.starting || hasUnsentEvents();
}

async function isAnyRunning(session: CoreSession, ids: readonly string[]): Promise<boolean> {
  const template = `{{ ${JSON.stringify(ids)} | map('state_attr', 'current') | select | list | count }}`;
  return (await evaluate<{ running: number }>(session, { running: template })).running > 0;
}

/** The user may have edited it while we waited. */
async function replace(deps: BlueprintDeps, session: CoreSession, blueprint: Blueprint): Promise<void> {
  if (await shouldReplace(deps, blueprint)) await save(deps, session, blueprint, true);
}

async function save(
  deps: BlueprintDeps,
  session: CoreSession,
  { path, yaml }: Blueprint,
  exists: boolean,
): Promise<void> {
  await session.call({ type: "blueprint/save", domain: "automation", path, yaml, allow_override: exists });
  // Core reformats what it saves, so an edit shows only against the hash of Core's own file.
  const stored = await readInstalled(deps, path);
  deps.installed.value[path] = { shipped: hash(yaml), stored: stored && hash(stored) };
  deps.installed.save();
}

const onDisk = ({ environment }: TaskDeps, path: string): string =>
  join(dirname(environment.wwwDir), "blueprints/automation", path);

/** Core goes on listing a blueprint whose file is gone, until its automations are reloaded. */
async function wasDeleted(deps: TaskDeps, path: string): Promise<boolean> {
  const files = await readdir(dirname(onDisk(deps, path))).catch(() => undefined);
  return files !== undefined && !files.includes(basename(path));
}

/** Nothing if Core's configuration folder is out of reach, as from another machine. */
function readInstalled(deps: TaskDeps, path: string): Promise<string | undefined> {
  return readFile(onDisk(deps, path), "utf8").catch(() => undefined);
}
