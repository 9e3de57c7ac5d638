import { unique } from "../base/collections.ts";
import { type Area, currentOf, formerOf, type Point } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { areasAt, probablyRetiredAt } from "./locate.ts";
import { matchName, type NameMatch, nearestNames } from "./names.ts";
import type { Outlines } from "./outlines.ts";
import { fold, partsOf, wholesOf } from "./spelling.ts";

/** What one entry of `city_names`, or a position, turned out to mean. */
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
    /** The keys of the cities that are watched whole. */
    private readonly towns: readonly string[] = [],
    private readonly catalog?: Catalog,
  ) {
    this.keys = new Set(watched.flatMap(({ keys }) => keys));
  }

  /** True also for an area that was merged, split or added to a watched city before any list says so. */
  has(key: string): boolean {
    if (this.keys.has(key)) return true;
    if (partsOf(key).some((village) => this.keys.has(village))) return true;
    const wholes = wholesOf(key);
    if (wholes.some((whole) => this.towns.includes(whole))) return true;
    // `עכו - אזור תעשייה` is a known area beside `עכו`. An unknown `עכו - צפון` can only be a part of it.
    return wholes.some((whole) => this.keys.has(whole)) && !this.catalog?.byKey(key);
  }
}

export interface Wanted {
  names: readonly string[];
  /** More than one while it is not known which is true. */
  positions?: readonly Point[];
  radiusKm: number;
}

const MAX_SUGGESTIONS = 5;
/** How far from a retired area to look for others to suggest. */
const SUGGESTION_KM = 2;

export function resolveCoverage(
  catalog: Catalog,
  bundled: Outlines,
  { names, positions = [], radiusKm }: Wanted,
): Coverage {
  const builder = new CoverageBuilder(catalog, bundled, radiusKm);
  for (const name of names.flatMap((entry) => namesIn(catalog, entry))) builder.addName(name);
  if (positions.length > 0) builder.addPositions(positions);
  return builder.build();
}

/**
 * The AppDaemon app took one string with commas between the areas. Some names hold commas themselves, such as
 * `גבים, מכללת ספיר`, so the longest known name wins. An entry with no known name in it stays whole.
 */
function namesIn(catalog: Catalog, entry: string): string[] {
  const pieces = entry.split(",").flatMap((piece) => piece.trim() || []);
  if (!entry.includes(",") || matchName(catalog, entry)) return [entry];
  const names: string[] = [];
  while (pieces.length > 0) {
    let count = pieces.length;
    while (count > 1 && !catalog.bySpelling(pieces.slice(0, count).join(", "))) count--;
    names.push(pieces.splice(0, count).join(", "));
  }
  return names.some((name) => matchName(catalog, name)) ? names : [entry];
}

class CoverageBuilder {
  private readonly watched = new Map<string, Watched>();
  private readonly entries: Entry[] = [];
  private readonly towns: string[] = [];

  constructor(
    private readonly catalog: Catalog,
    private readonly bundled: Outlines,
    private readonly radiusKm: number,
  ) {}

  addName(entry: string): void {
    const match = matchName(this.catalog, entry);
    this.entries.push(match ? this.watchMatch(entry, match) : this.watchLiterally(entry));
  }

  addPositions(points: readonly Point[]): void {
    const areas = this.watch(points.flatMap((point) => this.around(point, this.radiusKm)));
    this.watch(points.flatMap((point) => probablyRetiredAt(this.catalog, this.bundled, point, this.radiusKm)));
    this.entries.push({ entry: "", kind: "position", areas, suggestions: [] });
  }

  build(): Coverage {
    return new Coverage([...this.watched.values()], this.entries, this.towns, this.catalog);
  }

  private watchMatch(entry: string, match: NameMatch): Entry {
    this.towns.push(...match.towns);
    const named = [...match.areas, ...this.partsSplitFrom(match.areas.flatMap((area) => [area, ...currentOf(area)]))];
    const nearby = this.radiusKm > 0 ? match.areas.flatMap((area) => this.around(area.centre, this.radiusKm)) : [];
    const areas = this.watch([...named, ...nearby], entry);
    const isRetired = named.flatMap((area) => currentOf(area)).every((area) => area.retired);
    if (!isRetired) return { entry, kind: match.kind, areas, suggestions: [] };
    const neighbours = this.around(match.areas[0]?.centre, SUGGESTION_KM).slice(0, MAX_SUGGESTIONS);
    return { entry, kind: "retired", areas, suggestions: neighbours.map((area) => area.name) };
  }

  private watchLiterally(entry: string): Entry {
    const { key } = this.catalog.ref(entry);
    this.watched.set(key, { name: entry, keys: [key, ...partsOf(key)] });
    const asDistrict = [`מחוז ${entry}`].filter((name) => matchName(this.catalog, name));
    const nearest = nearestNames(this.catalog, entry, MAX_SUGGESTIONS).map((area) => area.name);
    return { entry, kind: "none", areas: [], suggestions: [...asDistrict, ...nearest] };
  }

  /** `עכו - רמות ים` was cut out of `עכו`, which kept its name. Whoever wrote `עכו` may live in either. */
  private partsSplitFrom(areas: readonly Area[]): Area[] {
    const keys = new Set(areas.map(({ key }) => key));
    return this.catalog.areas.filter((part) => !part.bundled && wholesOf(part.key).some((whole) => keys.has(whole)));
  }

  /** Watches today's areas for these, and returns their names. */
  private watch(areas: readonly Area[], entry = ""): string[] {
    const entryKey = fold(entry);
    const names = unique(areas).flatMap((asked) =>
      currentOf(asked).map((area) => {
        // Whoever asked for `דור` hears `דור, נחשולים`, but not `נחשולים` alone.
        const related = [area, asked, ...formerOf(asked)].map(({ key }) => key);
        const keys = [...related, ...(this.watched.get(area.key)?.keys ?? []), ...partsOf(asked.key)];
        // The bundled list writes `''` for `"`. The user's spelling is more likely the feed's.
        const name = !area.official && entryKey === area.key ? entry : area.name;
        this.watched.set(area.key, { name, area, keys: unique(keys) });
        return name;
      }),
    );
    return unique(names);
  }

  private around(point: Point | undefined, km: number): Area[] {
    return point ? areasAt(this.catalog, this.bundled, point, km) : [];
  }
}
