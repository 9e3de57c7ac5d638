import { rename } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import { readIfThere } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";
import { describeError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { decodeEngine, encodeEngine, SavedEngine } from "./engine-codec.ts";
import { migrateEngine } from "./format-1.ts";
import { JOURNAL_FILE, type Saved, SavedClock, withLine } from "./state-journal.ts";

export const STATE_FILE = "state.json";
/** Raise it with any change that an older file does not fit, and migrate the older ones in `loadState`. */
const FORMAT = 3;

const File = z.object({
  format: z.literal(FORMAT),
  /** New at each write. The journal's lines name the file that they continue. */
  id: z.optional(z.string()),
  clock: SavedClock,
  engine: SavedEngine,
  memory: z.record(z.string(), z.unknown()),
});

export type { Saved };

export function encodeState(saved: Saved, id: string): string {
  return JSON.stringify({ format: FORMAT, id, ...saved, engine: encodeEngine(saved.engine) });
}

const OlderFile = z.looseObject({
  engine: z.unknown(),
  undelivered: z.object({ events: z.unknown(), mqtt: z.unknown() }),
  memory: z.looseObject({}),
});

/** Formats 1 and 2 kept the undelivered events apart from the features' other parts. */
function migrate(format: 1 | 2, json: unknown): unknown {
  const old = OlderFile.safeParse(json).data;
  if (!old) return undefined;
  const { engine, undelivered, memory } = old;
  return {
    ...old,
    format: FORMAT,
    engine: format === 1 ? migrateEngine(engine) : engine,
    memory: { ...memory, undeliveredEvents: undelivered.events, undeliveredMqtt: undelivered.mqtt },
  };
}

/** Each line builds on the one before, so damage costs the lines from there on, and nothing else. */
async function withJournal(
  whole: Saved,
  id: string | undefined,
  path: string,
  catalog: Catalog,
  log: Log,
): Promise<Saved> {
  let saved = whole;
  try {
    // What follows the last line end is a write that a power cut stopped.
    const lines = (await readIfThere(path))?.toString().split("\n").slice(0, -1) ?? [];
    for (const line of lines) {
      const next = withLine(saved, id, line, catalog);
      if (!next) break;
      saved = next;
    }
  } catch {
    log.warn(
      `Part of ${path} cannot be read. The state is as it was saved before that, so an alert may be told again.`,
    );
  }
  return saved;
}

/** Never fails: watching with no memory beats not watching. */
export async function loadState(
  dir: string,
  catalog: Catalog,
  log: Log,
): Promise<{ saved?: Saved; mayWrite: boolean }> {
  const path = join(dir, STATE_FILE);
  try {
    const bytes = await readIfThere(path);
    if (!bytes) return { mayWrite: true };
    const json: unknown = JSON.parse(decodeText(bytes));
    const versioned = z.looseObject({ format: z.number() }).safeParse(json).data;
    const format = versioned?.format ?? 0;
    if (format > FORMAT) {
      log.warn(
        `${path} has format ${format}, from a newer version. It is left untouched, and nothing is saved until you update or delete it.`,
      );
      return { mayWrite: false };
    }
    const file = File.safeParse(format === 1 || format === 2 ? migrate(format, json) : json).data;
    if (!file) throw new Error("it does not have the expected fields");
    const { id, clock, memory } = file;
    const saved = { clock, memory, engine: decodeEngine(file.engine, catalog) };
    return { saved: await withJournal(saved, id, join(dir, JOURNAL_FILE), catalog, log), mayWrite: true };
  } catch (error) {
    const aside = `${path}.damaged`;
    await rename(path, aside).catch(() => undefined);
    log.warn(`The saved state is damaged (${describeError(error)}). It was set aside as ${aside}; starting afresh.`);
    return { mayWrite: true };
  }
}
