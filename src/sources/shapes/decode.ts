import type { Catalog } from "../../areas/catalog.ts";
import { distanceTo } from "../../areas/geometry.ts";
import { type Rings, ringOf } from "../../areas/outlines.ts";
import { MIN_SHARE_KEPT } from "../area-list/decode.ts";
import { parseReply } from "../decode.ts";
import { FeedError, LIMITS } from "../failure.ts";

type LatLon = [lat: number, lon: number];

const COUNTRY = { south: 29.3, north: 33.5, west: 34.1, east: 36 };
/** The largest real area spans a third of this. A wider outline would claim other towns' homes. */
const MAX_SPAN_DEGREES = 0.35;
/** An outline further than this from the centre that we know for its id belongs to another area. */
const MAX_SHIFT_KM = 10;

function isInCountry(point: unknown): point is LatLon {
  if (!Array.isArray(point)) return false;
  const [lat, lon]: unknown[] = point;
  if (typeof lat !== "number" || typeof lon !== "number") return false;
  return lat > COUNTRY.south && lat < COUNTRY.north && lon > COUNTRY.west && lon < COUNTRY.east;
}

function isOutline(points: unknown): points is LatLon[] {
  if (!Array.isArray(points) || points.length < 3 || !points.every(isInCountry)) return false;
  const [[firstLat, firstLon]] = points as [LatLon];
  return points.every(([lat, lon]) => Math.max(Math.abs(lat - firstLat), Math.abs(lon - firstLon)) < MAX_SPAN_DEGREES);
}

/** How many outlines have a known id and lie where that area is. A renumbered file would move every home. */
function countKnown(rings: Rings, catalog: Catalog): number {
  const isKnown = ([id, ring]: [number, Int32Array]): boolean =>
    catalog.byId(id).some(({ centre }) => centre && distanceTo(ring, centre) < MAX_SHIFT_KM);
  return [...rings].filter(isKnown).length;
}

/**
 * Reads `{id: [[lat, lng], …]}`. A bad outline is left out, and its area keeps the one that it had. One with an unknown
 * id is kept, since tomorrow's list may name it.
 */
export function readShapes(reply: string, catalog: Catalog, bundledCount: number): Rings {
  const json = reply === "" ? {} : parseReply(reply);
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    throw new FeedError("the reply is JSON, but not shapes by id");
  }
  const entries = Object.entries(json);
  if (entries.length > LIMITS.areas) throw new FeedError(`the shapes are over the limit of ${LIMITS.areas} areas`);
  const rings = new Map<number, Int32Array>();
  const before = catalog.downloadedShapes;
  const keptFromBefore = new Map<number, Int32Array>();
  for (const [key, points] of entries.filter(([key]) => /^\d{1,9}$/.test(key))) {
    const id = Number(key);
    const earlier = before?.get(id);
    if (isOutline(points)) rings.set(id, ringOf(points));
    else if (earlier) keptFromBefore.set(id, earlier);
  }
  const known = countKnown(rings, catalog);
  if (known <= Math.max(bundledCount, before ? countKnown(before, catalog) : 0) * MIN_SHARE_KEPT) {
    throw new FeedError(`only ${known} shapes are of known areas and lie where they should, so none is used`);
  }
  return new Map([...rings, ...keptFromBefore]);
}
