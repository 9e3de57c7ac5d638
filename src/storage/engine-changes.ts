import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import type { State } from "../engine/state.ts";
import { decodeEngine, encodeEngine, SavedEngine } from "./engine-codec.ts";

/** The part of the old list that the new one begins with, as `slice` takes it. */
const Kept = z.tuple([z.number(), z.number()]);
type Kept = z.infer<typeof Kept>;

/** How one state differs from an earlier one. The engine changes nothing in place, so what is new is another object. */
export const EngineChanges = z.object({
  /** The areas that changed and the lists' new items. The small fields are whole. */
  added: SavedEngine,
  /** By name. */
  forgotten: z.array(z.string()),
  kept: z.object({ handled: Kept, history: Kept, window: Kept }),
});
export type EngineChanges = z.infer<typeof EngineChanges>;

/** Each list loses items at its start and gains them near its end. */
function compare<T>(before: readonly T[], after: readonly T[]): [Kept, added: T[]] {
  const from = Math.max(0, before.indexOf(after[0] as T));
  let count = 0;
  while (count < after.length && before[from + count] === after[count]) count++;
  return [[from, from + count], after.slice(count)];
}

export function changesBetween(before: State, after: State): EngineChanges {
  const [handled, fingerprints] = compare([...before.handled.keys()], [...after.handled.keys()]);
  const [history, batches] = compare(before.history, after.history);
  const [window, entries] = compare(before.window?.entries ?? [], after.window?.entries ?? []);
  const added = encodeEngine({
    ...after,
    areas: new Map([...after.areas].filter(([key, area]) => before.areas.get(key) !== area)),
    handled: new Map(fingerprints.map((fingerprint) => [fingerprint, after.handled.get(fingerprint) ?? 0])),
    history: batches,
    window: after.window && { ...after.window, entries },
    previous: after.previous === before.previous ? undefined : after.previous,
  });
  const forgotten = [...before.areas.keys()].filter((key) => !after.areas.has(key));
  return { added, forgotten: forgotten.map((key) => before.names.get(key) ?? key), kept: { handled, history, window } };
}

export function withChanges(before: State, changes: EngineChanges, catalog: Catalog): State {
  const { kept } = changes;
  const added = decodeEngine(changes.added, catalog);
  const areas = new Map([...before.areas, ...added.areas]);
  for (const name of changes.forgotten) areas.delete(catalog.ref(name).key);
  const entries = before.window?.entries.slice(...kept.window) ?? [];
  return {
    ...added,
    areas,
    names: new Map([...before.names, ...added.names]),
    handled: new Map([...[...before.handled].slice(...kept.handled), ...added.handled]),
    history: [...before.history.slice(...kept.history), ...added.history],
    window: added.window && { ...added.window, entries: [...entries, ...added.window.entries] },
    previous: added.previous ?? before.previous,
  };
}
