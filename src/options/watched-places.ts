import type { Point } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { type Coverage, isUnmatched, resolveCoverage } from "../areas/coverage.ts";
import { type CoverageChange, coverageChanges } from "../areas/coverage-change.ts";
import type { Outlines } from "../areas/outlines.ts";
import type { Log } from "../base/log.ts";
import { HOME, HOME_POSITION, type Place } from "../engine/place.ts";
import { describeChange, describeEntry } from "../views/texts/area-notes.ts";
import type { Options, PlaceOption } from "./types.ts";

/** The last known position of each followed entity, and when it last came to other areas. It is changed in place. */
type Positions = Record<string, Point & { movedAt: number }>;

const summary = ({ watched, entries }: Coverage): string => JSON.stringify([watched.map(({ name }) => name), entries]);

/** Turns the options, the area list and the last known positions into the places to watch. */
export class Places {
  /** Home first. */
  all: readonly Place[] = [];
  private wanted: PlaceOption[] = [];

  constructor(
    options: Options,
    private catalog: Catalog,
    private readonly outlines: Outlines,
    private readonly positions: Positions,
    private readonly log: Log,
  ) {
    this.setOptions(options);
  }

  setOptions({ city_names, auto_home, places }: Options): void {
    const { positions, all: before } = this;
    const entity = auto_home && city_names.length === 0 ? HOME_POSITION : undefined;
    this.wanted = [{ name: HOME, slug: "", city_names, entity, radius_km: 0 }, ...places];
    for (const id of Object.keys(positions)) if (!this.followed.includes(id)) delete positions[id];
    this.all = this.wanted.map((wanted) => {
      const old = before.find(({ name }) => name === wanted.name);
      return this.logNewMatches(this.resolve(wanted), old, "info");
    });
  }

  /** The entities whose positions are followed. */
  get followed(): string[] {
    return this.wanted.flatMap(({ entity }) => entity ?? []);
  }

  /** Returns the places that now watch other areas. */
  setCatalog(catalog: Catalog): CoverageChange[] {
    const before = this.all;
    this.catalog = catalog;
    this.all = this.wanted.map((wanted, at) => this.logNewMatches(this.resolve(wanted), before[at], "info"));
    const changes = coverageChanges(before, this.all);
    for (const change of changes) this.log.info(describeChange(change).en);
    return changes;
  }

  /** True if some place now watches other areas. */
  move(id: string, point: Point, now: number): boolean {
    const before = this.positions[id];
    if (!this.followed.includes(id) || (before?.lat === point.lat && before.lon === point.lon)) return false;
    const position = { ...point, movedAt: before?.movedAt ?? 0 };
    this.positions[id] = position;
    const old = this.all;
    this.all = old.map((place, at) => {
      const wanted = this.wanted[at];
      if (wanted?.entity !== id) return place;
      const next = this.resolve(wanted);
      if (summary(next.coverage) === summary(place.coverage)) return place;
      if (before) position.movedAt = now;
      // A person's movements are private, so they are logged only at debug level.
      return this.logNewMatches(
        { ...next, movedAt: position.movedAt },
        place,
        before && id !== HOME_POSITION ? "debug" : "info",
      );
    });
    return this.all.some((place, at) => place !== old[at]);
  }

  private resolve({ name, slug, city_names, entity, radius_km, threats }: PlaceOption): Place {
    const position = entity ? this.positions[entity] : undefined;
    const coverage = resolveCoverage(this.catalog, this.outlines, { names: city_names, position, radiusKm: radius_km });
    return { name, slug, coverage, threats, movedAt: position?.movedAt ?? 0 };
  }

  private logNewMatches(place: Place, before: Place | undefined, level: "info" | "debug"): Place {
    const logged = before?.coverage.entries.map(describeEntry) ?? [];
    for (const entry of place.coverage.entries) {
      const line = describeEntry(entry);
      if (!logged.includes(line)) this.log[isUnmatched(entry) ? "warn" : level](`${place.name}: ${line}`);
    }
    return place;
  }
}
