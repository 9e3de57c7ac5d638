import type { Catalog } from "../../../areas/catalog.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { entriesOf, groupBy } from "../../../base/collections.ts";
import { isoTime, MINUTE } from "../../../base/time.ts";
import type { AreaState } from "../../../engine/state.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { MapArea, MapData, MapGroup } from "../contract.ts";
import { barragesOf } from "./barrages.ts";

export const END_SHOWS_FOR = 15 * MINUTE;
const RANK: readonly MapGroup["status"][] = ["alert", "pre_alert", "expired", "all_clear"];

type Look = Pick<MapGroup, "status" | "threat" | "since">;

/** How an area is drawn: by its worst status, and of those the newest. */
function lookOf({ active, endings }: AreaState, { now, offset }: Snapshot): Look | undefined {
  const inForce = entriesOf(active).map(([concern, { since }]) => ({
    status: concern === "pre_alert" ? concern : ("alert" as const),
    threat: concern === "pre_alert" ? null : concern,
    since,
  }));
  const ended = entriesOf(endings)
    .filter(([, { at }]) => now - at < END_SHOWS_FOR)
    .map(([concern, { reason, at }]) => ({
      status: reason === "all_clear" ? reason : ("expired" as const),
      threat: concern === "pre_alert" ? ("rockets" as const) : concern,
      since: at,
    }));
  const [worst] = [...inForce, ...ended].sort(
    (a, b) => RANK.indexOf(a.status) - RANK.indexOf(b.status) || b.since - a.since,
  );
  return worst && { ...worst, since: isoTime(worst.since + offset) };
}

function mapArea(key: string, name: string, catalog: Catalog): MapArea {
  const ids = catalog.byKey(key)?.shapes ?? [];
  const centre = ids.length === 0 ? catalog.closest(key)?.centre : undefined;
  return centre ? { name, ids, at: [centre.lon, centre.lat] } : { name, ids };
}

export function groupsOf(snapshot: Snapshot): MapGroup[] {
  const { shown, catalog } = snapshot;
  const groups = new Map<string, MapGroup>();
  // What I cleared by hand is drawn like its neighbours.
  for (const [area, members] of groupBy(new Map([...shown.areas, ...shown.official]), ([, area]) => area)) {
    const look = lookOf(area, snapshot);
    if (!look) continue;
    const group = groups.get(JSON.stringify(look)) ?? { ...look, everywhere: false, areas: [] };
    groups.set(JSON.stringify(look), group);
    for (const [key] of members) {
      if (key === EVERYWHERE) group.everywhere = true;
      else group.areas.push(mapArea(key, shown.names.get(key) ?? key, catalog));
    }
  }
  // Sorted, so that not even the order tells which areas are set apart as mine.
  return [...groups.values()]
    .map((group) => ({
      ...group,
      areas: group.everywhere ? [] : group.areas.sort((a, b) => (a.name < b.name ? -1 : 1)),
    }))
    .sort((a, b) => RANK.indexOf(a.status) - RANK.indexOf(b.status) || (a.since < b.since ? 1 : -1));
}

export function mapData(snapshot: Snapshot): MapData {
  return {
    is_test: snapshot.isTest,
    hours: snapshot.display.hours,
    groups: groupsOf(snapshot),
    barrages: barragesOf(snapshot.real.history, snapshot),
  };
}
