import { unique } from "../base/collections.ts";
import { type Area, currentOf, type Point } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { KM_PER_DEGREE, type Outlines, UNITS_PER_DEGREE } from "./outlines.ts";

/** Fields and roads lie in no area. Further than this from every area is abroad, or open desert. */
export const NEAREST_KM = 5;

/** Kilometres from the point to the ring's edge; 0 inside. The country is small enough to count as flat. */
function distanceTo(ring: Int32Array, point: Point): number {
  const squeeze = Math.cos((point.lat * Math.PI) / 180);
  const x = (at: number): number => ((ring[at] as number) / UNITS_PER_DEGREE - point.lon) * squeeze;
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

/** Wider than any area, so that a far centre rules a shape out without a look at its outline. */
const SPAN_KM = 40;

function distances(areas: readonly Area[], outlines: Outlines, point: Point, reachKm: number): [Area, number][] {
  const found: [Area, number][] = [];
  for (const area of areas) {
    if (!area.centre || Math.abs(area.centre.lat - point.lat) * KM_PER_DEGREE > reachKm + SPAN_KM) continue;
    const km = Math.min(...area.shapes.map((id) => distanceTo(outlines.areas.get(id) ?? new Int32Array(), point)));
    if (km <= reachKm) found.push([area, km]);
  }
  return found.sort((a, b) => a[1] - b[1]);
}

/** The areas that hold the point or whose edge is within the radius; failing that, the nearest one. */
export function areasAt(catalog: Catalog, outlines: Outlines, point: Point, radiusKm = 0): Area[] {
  const near = distances(catalog.areas, outlines, point, Math.max(radiusKm, NEAREST_KM));
  const silent = (area: Area): boolean => currentOf(area).every((current) => current.retired);
  // A retired area gets no alerts, so whoever stands in one needs the nearest that does.
  const reach = Math.max(radiusKm, near.find(([area]) => !silent(area))?.[1] ?? 0);
  const areas = unique(near.filter(([area, km]) => km <= reach && !silent(area)).flatMap(([area]) => currentOf(area)));
  // A new quarter has no shape, so the old shape around the point may be its ground now.
  return [...areas, ...catalog.areas.filter((area) => area.beside?.some((old) => areas.includes(old)))];
}

/** The areas there that the official list lacks. */
export function unlistedAt(catalog: Catalog, outlines: Outlines, point: Point, radiusKm: number): Area[] {
  return distances(
    catalog.areas.filter((area) => area.unlisted),
    outlines,
    point,
    radiusKm,
  ).map(([area]) => area);
}
