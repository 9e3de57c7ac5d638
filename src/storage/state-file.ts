import { rename } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import { readIfThere } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";
import { describeError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import type { State } from "../engine/state.ts";
import { decodeEngine, encodeEngine, SavedEngine } from "./engine-codec.ts";
import { migrateEngine } from "./format-1.ts";

export const STATE_FILE = "state.json";
/** Raise it with any change that an older file does not fit, and migrate the older ones in `loadState`. */
const FORMAT = 3;

const File = z.object({
  format: z.literal(FORMAT),
  /** The engine's clock when this was saved, what to add to it for the time of day, the machine's own time, and when it booted. */
  clock: z.object({
    now: z.number(),
    offset: z.number(),
    system: z.optional(z.number()),
    bootedAt: z.optional(z.number()),
  }),
  engine: SavedEngine,
  /** The features' own parts, by name. Each feature checks its part as it reads it. */
  memory: z.record(z.string(), z.unknown()),
});

export type Saved = Omit<z.infer<typeof File>, "format" | "engine"> & { engine: State };

export function encodeState(saved: Saved): string {
  return JSON.stringify({ format: FORMAT, ...saved, engine: encodeEngine(saved.engine) });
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
    const { clock, memory } = file;
    return { saved: { clock, memory, engine: decodeEngine(file.engine, catalog) }, mayWrite: true };
  } catch (error) {
    const aside = `${path}.damaged`;
    await rename(path, aside).catch(() => undefined);
    log.warn(`The saved state is damaged (${describeError(error)}). It was set aside as ${aside}; starting afresh.`);
    return { mayWrite: true };
  }
}
