/** Who is told what: where a phone stands to a place. A wrong position may cost it the right words, never the ring. */

import type { Point } from "../../../areas/area.ts";
import { distanceTo } from "../../../areas/geometry.ts";
import { areasAt } from "../../../areas/locate.ts";
import type { Outlines } from "../../../areas/outlines.ts";
import { HOUR } from "../../../base/time.ts";
import { followsSomeone, HOME, type Place } from "../../../engine/place.ts";
import { type Fix, trustedFix } from "../../../status/positions.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Phone } from "./household.ts";
import type { Target } from "./targets.ts";
import { timeOfDay, type World } from "./world.ts";

/** In the order in which one notification tells them. */
export const PRESENCES = ["there", "may_be_there", "away"] as const;
export type Presence = (typeof PRESENCES)[number];

const RULED_OUT_BEYOND_KM = 20;
const TRAVELS_KM_PER_HOUR = 100;

export const phoneOf = ({ household }: World, id: string): Phone | undefined =>
  household.phones.find(({ action }) => action === id);

export function fixOf(world: World, id: string): Fix | undefined {
  return trustedFix(world.state.tracks[phoneOf(world, id)?.tracker ?? ""], timeOfDay(world.snapshot));
}

function isOwnPlace(world: World, id: string, targets: readonly Target[], place: Place): boolean {
  const alarms = targets.flatMap((target) => (target.place === place.name ? target.alarm : []));
  if (place.name === HOME) return alarms.length > 0;
  if (!followsSomeone(place)) return alarms.some(({ quietWhenAway }) => !quietWhenAway);
  const tracker = phoneOf(world, id)?.tracker;
  const personsTrackers = world.household.states.get(place.entity ?? "")?.attributes.device_trackers;
  return tracker !== undefined && [place.entity, personsTrackers].flat().includes(tracker);
}

/** Every step asks again, and each answer walks outlines. */
const distances = new WeakMap<Place, WeakMap<Point, number | undefined>>();

/** 0 in the place. Undefined if no area of it has an outline. */
function kmTo({ catalog }: Snapshot, outlines: Outlines, place: Place, fix: Point): number | undefined {
  const known = distances.get(place) ?? new WeakMap<Point, number | undefined>();
  if (known.has(fix)) return known.get(fix);
  const { coverage } = place;
  const edges = coverage.watched
    .flatMap(({ area }) => area?.shapes ?? [])
    .map((id) => distanceTo(catalog.ring(id, outlines), fix))
    .filter(Number.isFinite);
  const isInside = areasAt(catalog, outlines, fix).some(({ key }) => coverage.has(key));
  const km = edges.length > 0 ? Math.min(...edges) : undefined;
  distances.set(place, known.set(fix, isInside ? 0 : km));
  return known.get(fix);
}

/** For every place, whether or not the phone rings for it. `targets` are the phone's. */
export function presencesOf(world: World, id: string, targets: readonly Target[]): Map<string, Presence> {
  const { snapshot, outlines } = world;
  const own = snapshot.places.filter((place) => isOwnPlace(world, id, targets, place));
  const fix = fixOf(world, id);
  const presenceAt = (place: Place): Presence => {
    const km = fix && kmTo(snapshot, outlines, place, fix);
    if (km === 0) return "there";
    if (!own.includes(place)) return "away";
    if (!fix) return own.length === 1 ? "there" : "may_be_there";
    const hours = Math.max(0, timeOfDay(snapshot) - fix.at) / HOUR;
    return km !== undefined && km > RULED_OUT_BEYOND_KM + TRAVELS_KM_PER_HOUR * hours ? "away" : "may_be_there";
  };
  return new Map(snapshot.places.map((place) => [place.name, presenceAt(place)]));
}
