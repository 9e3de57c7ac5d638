import { unique } from "../base/collections.ts";
import { type Area, currentOf, type Point } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { distanceTo } from "./geometry.ts";
import { KM_PER_DEGREE, type Outlines } from "./outlines.ts";

/** Fields and roads lie in no area. Further than this from every area is abroad, or open desert. */
export const NEAREST_KM = 5;

/** Wider than any area. An area whose centre is further away is skipped without measuring its outline. */
const WIDEST_AREA_KM = 40;

/** The areas whose edge is within `reachKm` of the point, nearest first. */
function areasWithin(catalog: Catalog, bundled: Outlines, point: Point, reachKm: number): { area: Area; km: number }[] {
  const found: { area: Area; km: number }[] = [];
  for (const area of catalog.areas) {
    if (!area.centre || Math.abs(area.centre.lat - point.lat) * KM_PER_DEGREE > reachKm + WIDEST_AREA_KM) continue;
    // After a split each part has its own downloaded outline, and the former whole would bring in all of them.
    if (catalog.downloadedShapes && area.successors.length > 0) continue;
    const km = Math.min(...area.shapes.map((id) => distanceTo(catalog.ring(id, bundled), point)));
    if (km <= reachKm) found.push({ area, km });
  }
  return found.sort((a, b) => a.km - b.km);
}

/** The official list omits it; or there is no official list, and the downloaded shapes omit it. */
function isProbablyRetired(area: Area, catalog: Catalog): boolean {
  if (area.retired) return area.unlisted;
  return catalog.downloadedShapes !== undefined && !area.official && !area.hasDownloadedShape;
}

/** The areas that hold the point or whose edge is within the radius; failing that, the nearest one. */
export function areasAt(catalog: Catalog, bundled: Outlines, point: Point, radiusKm = 0): Area[] {
  // A retired area gets no alerts, so whoever stands in one needs the nearest that does.
  const getsAlerts = (area: Area): boolean => !area.retired && !isProbablyRetired(area, catalog);
  const near = areasWithin(catalog, bundled, point, Math.max(radiusKm, NEAREST_KM)).filter(({ area }) =>
    currentOf(area).some(getsAlerts),
  );
  const reachKm = Math.max(radiusKm, near[0]?.km ?? 0);
  const areas = unique(near.filter(({ km }) => km <= reachKm).flatMap(({ area }) => currentOf(area)));
  // A new quarter with no shape yet may have been cut out of the area around the point.
  const shapeless = catalog.areas.filter((area) => area.namesakes?.some((namesake) => areas.includes(namesake)));
  return [...areas, ...shapeless];
}

/** The areas there that seem to be retired. They are still watched, in case the list or the shapes are at fault. */
export function probablyRetiredAt(catalog: Catalog, bundled: Outlines, point: Point, radiusKm: number): Area[] {
  return areasWithin(catalog, bundled, point, radiusKm)
    .map(({ area }) => area)
    .filter((area) => isProbablyRetired(area, catalog));
}
