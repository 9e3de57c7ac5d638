import * as z from "zod/mini";
import type { PositionReport } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { type Coverage, isUnmatched, resolveCoverage } from "../areas/coverage.ts";
import { type CoverageChange, coverageChanges } from "../areas/coverage-change.ts";
import type { Outlines } from "../areas/outlines.ts";
import { followsSomeone, HOME, HOME_POSITION, type Place } from "../engine/place.ts";
import type { Options, PlaceOption } from "../options/types.ts";
import { isDoubted, Track, trackAt, watchedPoints, withReport } from "./positions.ts";
import { describeChange, describeEntry } from "./texts/area-notes.ts";

const Position = z.object({ track: Track, movedAt: z.number() });
/** Formats 1 and 2 kept only the point. */
const PointOnly = z.pipe(
  z.object({ lat: z.number(), lon: z.number(), movedAt: z.number() }),
  z.transform(({ movedAt, ...point }) => ({ track: trackAt(point), movedAt })),
);

/** Where each followed entity is, and when it last came to other areas. */
export const Positions = z.record(z.string(), z.union([Position, PointOnly]));
type Positions = z.infer<typeof Positions>;

export interface PlacesDeps {
  outlines: Outlines;
  saved: { readonly value: Positions; save(): void };
  clock: { now(): number; offset: number };
  log: Record<"info" | "warn", (line: string) => void>;
}

const summary = ({ watched, entries }: Coverage): string => JSON.stringify([watched.map(({ name }) => name), entries]);

/** Turns the options, the area list and the last known positions into the places to watch. */
export class Places {
  /** Home first. */
  all: readonly Place[] = [];
  private wanted: PlaceOption[] = [];
  /** What each entity's places were last made from. */
  private readonly resolvedFrom = new Map<string, string>();

  constructor(
    options: Options,
    private catalog: Catalog,
    private readonly deps: PlacesDeps,
  ) {
    this.setOptions(options);
  }

  /** The entities whose positions are followed. */
  get followed(): string[] {
    return this.wanted.flatMap(({ entity }) => entity ?? []);
  }

  trackOf(id: string): Track | undefined {
    return this.deps.saved.value[id]?.track;
  }

  setOptions({ city_names, auto_home, places }: Options): void {
    const positions = this.deps.saved.value;
    const entity = auto_home && city_names.length === 0 ? HOME_POSITION : undefined;
    this.wanted = [{ name: HOME, slug: "", city_names, entity, radius_km: 0 }, ...places];
    for (const id of Object.keys(positions)) if (!this.followed.includes(id)) delete positions[id];
    this.resolveAll();
  }

  /** Returns the places that now watch other areas. */
  setCatalog(catalog: Catalog): CoverageChange[] {
    const before = this.all;
    this.catalog = catalog;
    this.resolveAll();
    const changes = coverageChanges(before, this.all);
    const isPrivate = ({ place }: CoverageChange): boolean =>
      before.some((it) => it.name === place && followsSomeone(it));
    for (const change of changes) if (!isPrivate(change)) this.deps.log.info(describeChange(change).en);
    return changes;
  }

  /** True if some place has changed. */
  move(id: string, report: PositionReport): boolean {
    if (!this.followed.includes(id)) return false;
    const { value: positions } = this.deps.saved;
    positions[id] = { track: withReport(this.trackOf(id), report), movedAt: positions[id]?.movedAt ?? 0 };
    return this.follow(id);
  }

  /** A doubt also ends with time alone. True if some place has changed. */
  tick(): boolean {
    const doubted = this.all.flatMap(({ entity, isDoubted }) => (isDoubted && entity ? [entity] : []));
    return doubted.filter((id) => this.follow(id)).length > 0;
  }

  private follow(id: string): boolean {
    const { saved, clock } = this.deps;
    const position = saved.value[id];
    const whereabouts = JSON.stringify(this.whereabouts(id));
    if (!position || whereabouts === this.resolvedFrom.get(id)) return false;
    this.resolvedFrom.set(id, whereabouts);
    const next = this.all.map((place, at) => {
      const wanted = this.wanted[at];
      if (wanted?.entity !== id) return place;
      const { coverage, isDoubted } = this.resolve(wanted);
      if (summary(coverage) === summary(place.coverage))
        return isDoubted === place.isDoubted ? place : { ...place, isDoubted };
      if (place.coverage.entries.some(({ kind }) => kind === "position")) position.movedAt = clock.now();
      return this.logNewMatches({ ...place, coverage, isDoubted, movedAt: position.movedAt }, place);
    });
    // A walk round the house is not worth a write to an SD card.
    if (next.every((place, at) => place === this.all[at])) return false;
    this.all = next;
    saved.save();
    return true;
  }

  private whereabouts(
    id: string | undefined,
  ): Pick<Place, "isDoubted"> & { positions: ReturnType<typeof watchedPoints> } {
    const { clock } = this.deps;
    const track = id === undefined ? undefined : this.trackOf(id);
    const now = clock.now() + clock.offset;
    return {
      positions: track ? watchedPoints(track, now) : [],
      isDoubted: track !== undefined && isDoubted(track, now),
    };
  }

  private resolveAll(): void {
    const before = this.all;
    this.resolvedFrom.clear();
    this.all = this.wanted.map((wanted) =>
      this.logNewMatches(
        this.resolve(wanted),
        before.find(({ name }) => name === wanted.name),
      ),
    );
  }

  private resolve({ name, slug, city_names, entity, radius_km, threats }: PlaceOption): Place {
    const { outlines, saved } = this.deps;
    const { positions, isDoubted } = this.whereabouts(entity);
    const coverage = resolveCoverage(this.catalog, outlines, { names: city_names, positions, radiusKm: radius_km });
    return { name, slug, coverage, threats, entity, isDoubted, movedAt: saved.value[entity ?? ""]?.movedAt ?? 0 };
  }

  private logNewMatches(place: Place, before: Place | undefined): Place {
    const logged = before?.coverage.entries.map(describeEntry) ?? [];
    for (const entry of place.coverage.entries) {
      const line = describeEntry(entry);
      if (logged.includes(line) || (entry.kind === "position" && followsSomeone(place))) continue;
      this.deps.log[isUnmatched(entry) ? "warn" : "info"](`${place.name}: ${line}`);
    }
    return place;
  }
}
