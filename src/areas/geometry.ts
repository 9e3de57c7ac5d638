import type { Point } from "./area.ts";
import { KM_PER_DEGREE, UNITS_PER_DEGREE } from "./outlines.ts";

/** Kilometres from the point to the ring's edge; 0 inside. The country is small enough to count as flat. */
export function distanceTo(ring: Int32Array, point: Point): number {
  const lonScale = Math.cos((point.lat * Math.PI) / 180);
  const x = (at: number): number => ((ring[at] as number) / UNITS_PER_DEGREE - point.lon) * lonScale;
  const y = (at: number): number => (ring[at + 1] as number) / UNITS_PER_DEGREE - point.lat;
  let inside = false;
  let nearest = Number.POSITIVE_INFINITY;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const ax = x(before);
    const ay = y(before);
    const dx = x(at) - ax;
    const dy = y(at) - ay;
    if (ay > 0 !== ay + dy > 0 && ax - (ay * dx) / dy > 0) inside = !inside;
    const along = Math.min(1, Math.max(0, -(ax * dx + ay * dy) / (dx * dx + dy * dy || 1)));
    nearest = Math.min(nearest, (ax + along * dx) ** 2 + (ay + along * dy) ** 2);
  }
  return inside ? 0 : Math.sqrt(nearest) * KM_PER_DEGREE;
}

/**
 * The middle of the ring's widest stretch, halfway between its north and south. The mean of the corners would not
 * do: for a town that curves round a bay, it lies in the sea.
 */
export function pointInside(ring: Int32Array): Point | undefined {
  const lats = ring.filter((_, at) => at % 2 === 1).sort();
  const lat = Math.floor(((lats[0] as number) + (lats.at(-1) as number)) / 2);
  const crossings: number[] = [];
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const [fromLon = 0, fromLat = 0, toLon = 0, toLat = 0] = [ring[before], ring[before + 1], ring[at], ring[at + 1]];
    if (fromLat > lat === toLat > lat) continue;
    crossings.push(fromLon + ((toLon - fromLon) * (lat - fromLat)) / (toLat - fromLat));
  }
  crossings.sort((a, b) => a - b);
  let widest: { lon: number; width: number } | undefined;
  for (let at = 0; at < crossings.length; at += 2) {
    const [west = 0, east = 0] = crossings.slice(at, at + 2);
    if (!widest || east - west > widest.width) widest = { lon: Math.round((west + east) / 2), width: east - west };
  }
  return widest && { lat: lat / UNITS_PER_DEGREE, lon: widest.lon / UNITS_PER_DEGREE };
}

/** Along the globe, since one of the two may be abroad. */
export function kmBetween(a: Point, b: Point): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const sum =
    haversine(b.lat - a.lat) + Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * haversine(b.lon - a.lon);
  return ((2 * Math.asin(Math.sqrt(Math.min(1, sum)))) / radians) * KM_PER_DEGREE;
}
