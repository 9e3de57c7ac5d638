import { unique } from "../base/collections.ts";
import { type Area, currentOf, formerOf, type Point } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { areasAt, unlistedAt } from "./locate.ts";
import { matchName, nearestNames } from "./names.ts";
import type { Outlines } from "./outlines.ts";
import { fold, partsOf } from "./spelling.ts";

export interface Entry {
  entry: string;
  kind: "area" | "city" | "district" | "position" | "retired" | "none";
  areas: string[];
  suggestions: string[];
}

/** The entry names no area that gets alerts today, so the user must be told. */
export function isUnmatched({ kind }: Entry): boolean {
  return kind === "none" || kind === "retired";
}

/** One watched area, with every key under which a source may name it. */
export interface Watched {
  name: string;
  area?: Area;
  keys: readonly string[];
}

/** The areas that one place watches. */
export class Coverage {
  private readonly keys: ReadonlySet<string>;

  constructor(
    readonly watched: readonly Watched[] = [],
    readonly entries: readonly Entry[] = [],
    private readonly towns: readonly string[] = [],
  ) {
    this.keys = new Set(watched.flatMap(({ keys }) => keys));
  }

  /** True also for a merged area or a new quarter that no list has yet. */
  has(key: string): boolean {
    if (this.keys.has(key)) return true;
    if (this.towns.length === 0 && !key.includes(",")) return false;
    for (const part of partsOf(key)) if (this.keys.has(part)) return true;
    for (const town of this.towns) if (key.startsWith(town) && key[town.length] === "-") return true;
    return false;
  }
}

export interface Wanted {
  names: readonly string[];
  position?: Point;
  radiusKm: number;
}

export function resolveCoverage(catalog: Catalog, outlines: Outlines, wanted: Wanted): Coverage {
  const watched = new Map<string, Watched>();
  const entries: Entry[] = [];
  const towns: string[] = [];
  const watch = (areas: readonly Area[], spelt = ""): string[] =>
    areas.flatMap((asked) =>
      currentOf(asked).map((area) => {
        // Someone who asked for one village of a merged area does not hear the other's name of old.
        const related = [area, asked, ...formerOf(asked)].map(({ key }) => key);
        const keys = [...related, ...(watched.get(area.key)?.keys ?? []), ...partsOf(asked.key)];
        // The bundled list spells marks its own way; the user's spelling is more likely the feed's.
        const name = !area.official && fold(spelt) === area.key ? spelt : area.name;
        watched.set(area.key, { name, area, keys: unique(keys) });
        return name;
      }),
    );
  const around = (point: Point | undefined, km: number): Area[] => (point ? areasAt(catalog, outlines, point, km) : []);
  const names = (areas: Area[]): string[] => areas.slice(0, 5).map((area) => area.name);

  for (const entry of wanted.names) {
    const match = matchName(catalog, entry);
    if (!match) {
      const { key } = catalog.ref(entry);
      watched.set(key, { name: entry, keys: [key, ...partsOf(key)] });
      const asDistrict = [`מחוז ${entry}`].filter((name) => matchName(catalog, name));
      entries.push({
        entry,
        kind: "none",
        areas: [],
        suggestions: [...asDistrict, ...names(nearestNames(catalog, entry, 5))],
      });
      continue;
    }
    towns.push(...match.towns);
    const nearby = wanted.radiusKm > 0 ? match.areas.flatMap((area) => around(area.centre, wanted.radiusKm)) : [];
    const areas = unique(watch(unique([...match.areas, ...nearby]), entry));
    const retired = match.areas.flatMap((area) => currentOf(area)).every((area) => area.retired);
    const suggestions = retired ? names(around(match.areas[0]?.centre, 2)) : [];
    entries.push({ entry, kind: retired ? "retired" : match.kind, areas, suggestions });
  }
  if (wanted.position) {
    const areas = watch(around(wanted.position, wanted.radiusKm));
    watch(unlistedAt(catalog, outlines, wanted.position, wanted.radiusKm));
    entries.push({ entry: "", kind: "position", areas, suggestions: [] });
  }
  return new Coverage([...watched.values()], entries, towns);
}
