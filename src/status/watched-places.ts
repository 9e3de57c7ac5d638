import * as z from "zod/mini";
import type { Point } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { type Coverage, isUnmatched, resolveCoverage } from "../areas/coverage.ts";
import { type CoverageChange, coverageChanges } from "../areas/coverage-change.ts";
import type { Outlines } from "../areas/outlines.ts";
import { HOME, HOME_POSITION, type Place } from "../engine/place.ts";
import type { Options, PlaceOption } from "../options/types.ts";
import { describeChange, describeEntry } from "./texts/area-notes.ts";

/** The last known position of each followed entity, and when it last came to other areas. It is changed in place. */
export const Positions = z.record(z.string(), z.object({ lat: z.number(), lon: z.number(), movedAt: z.number() }));
type Positions = z.infer<typeof Positions>;

type Log = Record<"debug" | "info" | "warn", (line: string) => void>;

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
    private readonly saved: { readonly value: Positions; save(): void },
    private readonly log: Log,
  ) {
    this.setOptions(options);
  }

  setOptions({ city_names, auto_home, places }: Options): void {
    const { all: before } = this;
    const positions = this.saved.value;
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
    const before = this.saved.value[id];
    if (!this.followed.includes(id) || (before?.lat === point.lat && before.lon === point.lon)) return false;
    const position = { ...point, movedAt: before?.movedAt ?? 0 };
    this.saved.value[id] = position;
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
    const hasChanged = this.all.some((place, at) => place !== old[at]);
    if (hasChanged) this.saved.save();
    else this.all = old;
    return hasChanged;
  }

  private resolve({ name, slug, city_names, entity, radius_km, threats }: PlaceOption): Place {
    const position = entity ? this.saved.value[entity] : undefined;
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
