import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import type { State } from "../engine/state.ts";
import { changesBetween, EngineChanges, withChanges } from "./engine-changes.ts";

/**
 * A line for each change since `state.json` was written. In a barrage that file is a megabyte, and a line a few KB.
 * Each line is JSON, gzipped by itself and in base64, so that a damaged one leaves those before it whole.
 */
export const JOURNAL_FILE = "state.journal";

/** The engine's clock, what to add to it for the time of day, the machine's own time, and when it booted. */
export const SavedClock = z.object({
  now: z.number(),
  offset: z.number(),
  system: z.optional(z.number()),
  bootedAt: z.optional(z.number()),
});

export interface Saved {
  clock: z.infer<typeof SavedClock>;
  engine: State;
  /** The features' own parts, by name. Each feature checks its part as it reads it. */
  memory: Record<string, unknown>;
}

const Line = z.object({
  /** The id of the `state.json` that it continues. */
  after: z.string(),
  clock: SavedClock,
  engine: z.optional(EngineChanges),
  /** The parts that changed. */
  memory: z.record(z.string(), z.unknown()),
  /** The parts that are gone. */
  dropped: z.array(z.string()),
});

/** What the disk holds. A feature may change its part in place, so the parts are kept as JSON. */
export interface OnDisk {
  engine: State;
  parts: ReadonlyMap<string, string>;
}

export function onDisk({ engine, memory }: Saved): OnDisk {
  const parts = Object.entries(memory).filter(([, part]) => part !== undefined);
  return { engine, parts: new Map(parts.map(([name, part]) => [name, JSON.stringify(part)])) };
}

export const packLine = (json: string): string => `${gzipSync(json, { level: 1 }).toString("base64")}\n`;

const unpackLine = (line: string): string => gunzipSync(Buffer.from(line, "base64")).toString();

/** A line, as JSON. */
export function describeChanges(after: string, before: OnDisk, now: OnDisk, { clock, memory }: Saved): string {
  const changed = [...now.parts].filter(([name, json]) => before.parts.get(name) !== json);
  const line: z.infer<typeof Line> = {
    after,
    clock,
    engine: before.engine === now.engine ? undefined : changesBetween(before.engine, now.engine),
    memory: Object.fromEntries(changed.map(([name]) => [name, memory[name]])),
    dropped: [...before.parts.keys()].filter((name) => !now.parts.has(name)),
  };
  return JSON.stringify(line);
}

/** The state after one more line. It throws if the line is damaged, and gives nothing for one of an older `state.json`. */
export function withLine(saved: Saved, id: string | undefined, text: string, catalog: Catalog): Saved | undefined {
  const { after, clock, engine, memory, dropped } = Line.parse(JSON.parse(unpackLine(text)));
  if (after !== id) return undefined;
  const parts = Object.entries({ ...saved.memory, ...memory }).filter(([name]) => !dropped.includes(name));
  return {
    clock,
    engine: engine ? withChanges(saved.engine, engine, catalog) : saved.engine,
    memory: Object.fromEntries(parts),
  };
}
