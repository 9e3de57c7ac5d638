import type { Headline } from "../../alerts/message.ts";
import type { AreaRef } from "../../areas/area.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { groupBy, unique } from "../../base/collections.ts";
import type { Window, WindowEntry } from "../../engine/state.ts";

export type ByDistrict = [district: string, areas: AreaRef[]][];

/** A window's areas, sorted and grouped for its texts. */
export interface Digest {
  /** Each area once, newest first. */
  newest: AreaRef[];
  /** In alphabetical order. */
  names: string[];
  districts: ByDistrict;
  titles: { headline: Headline; districts: ByDistrict }[];
}

const byName = (a: AreaRef, b: AreaRef): number => (a.name < b.name ? -1 : 1);

function byDistrict(sorted: readonly AreaRef[], catalog: Catalog): ByDistrict {
  return [...groupBy(sorted, ({ key }) => catalog.districtOf(key))].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function districtsOf(areas: readonly AreaRef[], catalog: Catalog): string {
  return unique(areas.map(({ key }) => catalog.districtOf(key)))
    .sort()
    .join(", ");
}

/** Several texts and files need the same digest, and a window can hold 1,400 areas. */
const digests = new WeakMap<Window["entries"], { catalog: Catalog; digest: Digest }>();

export function digestOf({ entries }: Pick<Window, "entries">, catalog: Catalog): Digest {
  const cached = digests.get(entries);
  if (cached?.catalog === catalog) return cached.digest;
  const areas = new Map<string, AreaRef>();
  for (const entry of entries.toReversed()) for (const area of entry.areas) areas.set(area.key, area);
  const newest = [...areas.values()];
  const sorted = newest.toSorted(byName);
  const districts = byDistrict(sorted, catalog);
  const groups = [...groupBy(entries, ({ headline }) => headline.title).values()];
  const titles = groups.flatMap((group) => {
    const headline = group.at(-1)?.headline;
    const ownDistricts = (): ByDistrict => byDistrict(group.flatMap((entry) => entry.areas).sort(byName), catalog);
    return headline ? [{ headline, districts: groups.length === 1 ? districts : ownDistricts() }] : [];
  });
  const digest = { newest, names: sorted.map((area) => area.name), districts, titles };
  digests.set(entries, { catalog, digest });
  return digest;
}

/** For each area, the newest entry that names it. A pre-alert that follows a siren does not replace the siren. */
export function newestPerArea(entries: readonly WindowEntry[]): Map<string, [AreaRef, WindowEntry]> {
  const newest = new Map<string, [AreaRef, WindowEntry]>();
  for (const entry of entries) {
    for (const area of entry.areas) {
      if (entry.headline.type === "alert" || newest.get(area.key)?.[1].headline.type !== "alert")
        newest.set(area.key, [area, entry]);
    }
  }
  return newest;
}
