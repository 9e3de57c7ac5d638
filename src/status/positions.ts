/** A position is doubted before it costs a siren: GPS interference puts phones at Beirut's airport for hours. */

import * as z from "zod/mini";
import type { Point, PositionReport } from "../areas/area.ts";
import { kmFromCountry } from "../areas/country.ts";
import { kmBetween } from "../areas/geometry.ts";
import { HOUR, MINUTE } from "../base/time.ts";

const Fix = z.object({ lat: z.number(), lon: z.number(), at: z.number() });
export type Fix = z.infer<typeof Fix>;

/** What is known of where one entity is. Times are times of day. */
export const Track = z.object({
  /** When it last reported anything. */
  heardAt: z.number(),
  /** The latest accurate fix, wherever it was. */
  fix: z.optional(Fix),
  lastInCountry: z.optional(Fix),
  /** Since when its fixes have been just outside the country. */
  nearbySince: z.optional(z.number()),
  /** It reached `fix` too fast, so it may still be at one of these. */
  jump: z.optional(z.object({ from: z.array(Fix), at: z.number() })),
  /** Since `fix`, it has said only something that cannot be relied on. `guess` is watched too. */
  unsure: z.optional(z.object({ guess: z.optional(Fix) })),
  noCoordinatesSince: z.optional(z.number()),
});
export type Track = z.infer<typeof Track>;

const WORST_ACCURACY_METRES = 2000;
const INTERFERENCE_REACHES_KM = 600;
const NEARBY_DOUBTED_FOR = 24 * HOUR;
const FASTEST_KM_PER_HOUR = 300;
/** A fix that wanders 100 m in a second has not moved at 360 km/h. */
const WANDERS_KM = 0.5;
const JUMP_DOUBTED_FOR = 10 * MINUTE;
/** A position that flaps all over the map must not end up watching all of it. */
const MOST_FORMER_POSITIONS = 4;
const TRUSTED_FOR = 12 * HOUR;

export function withReport(before: Track | undefined, report: PositionReport): Track {
  const { at, point, accuracy = 0, isExact, coreStartedAt = Number.NEGATIVE_INFINITY } = report;
  // Each new connection to Core gives the present state again.
  if (before?.heardAt === at && !isExact) return before;
  if (!point)
    return {
      ...before,
      heardAt: at,
      unsure: before?.unsure ?? {},
      noCoordinatesSince: before?.noCoordinatesSince ?? at,
    };
  const fix = { lat: point.lat, lon: point.lon, at };
  if (isExact) return { heardAt: at, fix };
  const isVague = accuracy > WORST_ACCURACY_METRES;
  if (before?.fix && before.heardAt < coreStartedAt) return withRestored(before, isVague ? before.fix : fix);
  const track = { ...before, heardAt: at, noCoordinatesSince: undefined };
  // With nothing better, even a vague fix is watched. So is a restored one, which may be weeks old.
  if (isVague || (!track.fix && report.coreStartedAt !== undefined))
    return { ...track, unsure: { guess: track.fix ? undefined : fix } };
  // An integration that is loaded again brings its old coordinates back.
  const isBackUnmoved = before?.noCoordinatesSince !== undefined && before.fix && kmBetween(before.fix, fix) === 0;
  if (isBackUnmoved) return { ...track, unsure: undefined };
  return withFix({ ...track, unsure: undefined }, fix);
}

/** Core saves its states every 15 minutes. What it restores may be older than our fix, or newer if we were down. */
function withRestored(track: Track, restored: Fix): Track {
  const isSame = track.fix !== undefined && kmBetween(track.fix, restored) <= WANDERS_KM;
  const unsure = track.noCoordinatesSince === undefined ? track.unsure : undefined;
  return { ...track, noCoordinatesSince: undefined, unsure: isSame ? unsure : { guess: restored } };
}

function withFix(track: Track, fix: Fix): Track {
  const km = kmFromCountry(fix);
  if (km > INTERFERENCE_REACHES_KM) return { ...track, fix, nearbySince: undefined, jump: undefined };
  if (km > 0) return { ...track, fix, nearbySince: track.nearbySince ?? fix.at };
  const last = isNearbyDoubted(track, fix.at) ? track.lastInCountry : track.fix;
  const former = formerPositions(track, fix.at);
  const arrived = { ...track, fix, lastInCountry: fix, nearbySince: undefined };
  if (!last || !isTooFast(last, fix)) return arrived;
  const from = [...former, last].filter((old) => kmBetween(old, fix) > WANDERS_KM);
  // The first is the last one that was good, so it is never the one to go.
  from.splice(1, from.length - MOST_FORMER_POSITIONS);
  return { ...arrived, jump: { from, at: fix.at } };
}

function isTooFast(from: Fix, to: Fix): boolean {
  const km = kmBetween(from, to);
  return km > WANDERS_KM && km > (FASTEST_KM_PER_HOUR * (to.at - from.at)) / HOUR;
}

function isNearbyDoubted({ nearbySince }: Track, now: number): boolean {
  return nearbySince !== undefined && now - nearbySince < NEARBY_DOUBTED_FOR;
}

function formerPositions({ jump }: Track, now: number): Fix[] {
  return jump && now - jump.at < JUMP_DOUBTED_FOR ? jump.from : [];
}

/** Everywhere that the entity may be, the likeliest first. */
export function watchedPoints(track: Track, now: number): Point[] {
  const best = (isNearbyDoubted(track, now) && track.lastInCountry) || track.fix;
  return [best, ...formerPositions(track, now), track.unsure?.guess].flatMap((fix) =>
    fix ? { lat: fix.lat, lon: fix.lon } : [],
  );
}

export function isDoubted(track: Track, now: number): boolean {
  return track.unsure !== undefined || isNearbyDoubted(track, now) || formerPositions(track, now).length > 0;
}

/** Where a phone can be said to be. */
export function trustedFix(track: Track | undefined, now: number): Fix | undefined {
  if (!track?.fix || isDoubted(track, now)) return undefined;
  return now - track.fix.at <= TRUSTED_FOR ? track.fix : undefined;
}

/** For a position that was saved with no time. */
export function trackAt({ lat, lon }: Point): Track {
  const fix = { lat, lon, at: 0 };
  return { heardAt: 0, fix, lastInCountry: kmFromCountry(fix) === 0 ? fix : undefined };
}
