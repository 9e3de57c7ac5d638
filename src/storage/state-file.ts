import { rename } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import { readIfThere } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";
import { describeError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import type { State } from "../engine/state.ts";
import type { AlertEvent, CityEvent } from "../views/contract.ts";
import { AlarmMemory } from "./alarm-memory.ts";
import { decodeEngine, encodeEngine, SavedEngine } from "./engine-codec.ts";
import { migrateEngine } from "./format-1.ts";
import { ReadinessMemory } from "./readiness-memory.ts";
import { TimelineMemory } from "./timeline-memory.ts";

export const STATE_FILE = "state.json";
/** Raise it with any change that an older file does not fit, and migrate the older ones in `loadState`. */
const FORMAT = 2;

const EventCore = z.object({ type: z.string(), title: z.string(), timestamp: z.string(), cities: z.array(z.string()) });
const QueuedEvents = z.array(
  z.object({ at: z.number(), event: z.custom<AlertEvent | CityEvent>((event) => EventCore.safeParse(event).success) }),
);
const Rows = z.array(z.array(z.string()));

/** What the outputs and the places carry from one run to the next. They change it in place. */
const Memory = z.object({
  rows: z.object({ txt: Rows, csv: Rows }),
  positions: z.record(z.string(), z.object({ lat: z.number(), lon: z.number(), movedAt: z.number() })),
  /** The home areas that a notification has named. */
  notedHome: z.optional(z.string()),
  /** The entities that were last put into Home Assistant, so that those which are no more can be removed. */
  published: z.optional(z.object({ base: z.string(), ids: z.array(z.string()), discovery: z.boolean() })),
  /** Each helper's unique id, by the entity id that it has until the user renames it. */
  helpers: z.optional(z.record(z.string(), z.string())),
  /** The binary sensors that went on while Home Assistant was out of reach. */
  unseenOn: z.optional(z.array(z.string())),
  /** MQTT messages that were published while Core was not on the broker. */
  missedMqtt: z.optional(QueuedEvents),
  /** The time of day at which each failing source began to fail. */
  failingSince: z.optional(z.record(z.string(), z.number())),
  alarms: z.optional(AlarmMemory),
  readiness: z.optional(ReadinessMemory),
  /** Settings have been saved from the page, so it no longer opens on the set-up. */
  wasSetUp: z.optional(z.boolean()),
  timeline: z.optional(TimelineMemory),
  blueprints: z.record(z.string(), z.object({ shipped: z.string(), stored: z.optional(z.string()) })),
});
export type Memory = z.infer<typeof Memory>;

const File = z.object({
  format: z.literal(FORMAT),
  /** The engine's clock when this was saved, what to add to it for the time of day, and the machine's own time. */
  clock: z.object({ now: z.number(), offset: z.number(), system: z.optional(z.number()) }),
  engine: SavedEngine,
  undelivered: z.object({ events: QueuedEvents, mqtt: QueuedEvents }),
  memory: Memory,
});

export type Saved = Omit<z.infer<typeof File>, "format" | "engine"> & { engine: State };

export function blankMemory(): Memory {
  return { rows: { txt: [], csv: [] }, positions: {}, blueprints: {} };
}

export function encodeState(saved: Saved): string {
  return JSON.stringify({ format: FORMAT, ...saved, engine: encodeEngine(saved.engine) });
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
    const file = File.safeParse(
      format === 1 ? { ...versioned, format: FORMAT, engine: migrateEngine(versioned?.engine) } : json,
    ).data;
    if (!file) throw new Error("it does not have the expected fields");
    const { clock, undelivered, memory } = file;
    return { saved: { clock, undelivered, memory, engine: decodeEngine(file.engine, catalog) }, mayWrite: true };
  } catch (error) {
    const aside = `${path}.damaged`;
    await rename(path, aside).catch(() => undefined);
    log.warn(`The saved state is damaged (${describeError(error)}). It was set aside as ${aside}; starting afresh.`);
    return { mayWrite: true };
  }
}
