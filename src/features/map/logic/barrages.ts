import type { Catalog } from "../../../areas/catalog.ts";
import { cutChars } from "../../../base/text.ts";
import { isoTime, SECOND } from "../../../base/time.ts";
import type { HistoryBatch } from "../../../engine/state.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { digestOf } from "../../../status/texts/digest.ts";
import type { Barrage } from "../contract.ts";

const PAUSE = 90 * SECOND;
/** Degrees: about 30 km. */
const NEAR = 0.3;
const MAX_BARRAGES = 30;

type Box = Record<"south" | "north" | "west" | "east", number>;

interface Run {
  /** Newest first. */
  entries: [HistoryBatch, ...HistoryBatch[]];
  from: number;
  box: Box | undefined;
}

/** Nothing if no area's position is known. */
function boxOf({ areas }: HistoryBatch, catalog: Catalog, around?: Box): Box | undefined {
  let box = around;
  for (const { lat, lon } of areas.flatMap(({ key }) => catalog.byKey(key)?.centre ?? [])) {
    const { south = lat, north = lat, west = lon, east = lon } = box ?? {};
    box = {
      south: Math.min(south, lat),
      north: Math.max(north, lat),
      west: Math.min(west, lon),
      east: Math.max(east, lon),
    };
  }
  return box;
}

function areNear(a: Box | undefined, b: Box | undefined): boolean {
  return !a || !b || Math.max(a.south - b.north, b.south - a.north, a.west - b.east, b.west - a.east) < NEAR;
}

/** Newest first. A siren in the north is no part of a barrage on the centre, even in the same minute. */
export function barragesOf(history: readonly HistoryBatch[], { catalog, offset }: Snapshot): Barrage[] {
  const runs: Run[] = [];
  for (const batch of history.toReversed()) {
    const open = runs.filter(({ from }) => from - batch.at < PAUSE);
    if (open.length === 0 && runs.length === MAX_BARRAGES) break;
    const box = boxOf(batch, catalog);
    const run = open.find((it) => it.entries[0].headline.title === batch.headline.title && areNear(it.box, box));
    if (run) {
      run.entries.push(batch);
      run.from = batch.at;
      run.box = boxOf(batch, catalog, run.box);
    } else if (runs.length < MAX_BARRAGES) runs.push({ entries: [batch], from: batch.at, box });
  }
  return runs.map(({ entries, from }) => {
    const [{ headline, at }] = entries;
    const { names, districts } = digestOf({ entries }, catalog);
    return {
      from: isoTime(from + offset),
      to: isoTime(at + offset),
      title: cutChars(headline.title, 200),
      threat: headline.threat,
      count: names.length,
      districts: districts.map(([name, areas]) => ({ name, areas: areas.map((area) => area.name) })),
    };
  });
}
