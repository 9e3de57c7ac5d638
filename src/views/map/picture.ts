import type { Point } from "../../areas/area.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { type Outlines, UNITS_PER_DEGREE } from "../../areas/outlines.ts";
import { EVERYWHERE } from "../../areas/spelling.ts";
import { unique } from "../../base/collections.ts";
import type { Window } from "../../engine/state.ts";
import { newestPerArea } from "../texts/digest.ts";
import { HEIGHT, type Placement, Raster, WIDTH } from "./raster.ts";

/** Sea, land, town; then pre-alert and alert, each followed by its edge. */
export const PALETTE = [0xcfe0ec, 0xf4f1ea, 0xdfdacf, 0xf2b200, 0x7a5800, 0xc21f1f, 0x6b0d0d];
const [LAND, TOWN, PRE_ALERT, ALERT] = [1, 2, 3, 5];
/** A degree of longitude is this much shorter than one of latitude here. */
const LON_SCALE = 0.85;
const COUNTRY: Point[] = [
  { lon: 34.25, lat: 29.55 },
  { lon: 35.85, lat: 33.3 },
];
/** In degrees. A lone village is shown with enough around it to tell where it is, and a town with its outskirts. */
const MIN_SPAN = 0.45;
const MARGIN = 0.2;
/** An area too small to see gets a dot of this many pixels. */
const DOT_RADIUS = 5;
/** With more marks than this, dots are small and have no edge. */
const MAX_LARGE_DOTS = 100;

function frameAround(points: readonly Point[]): Placement {
  const [lons, lats] = [points.map(({ lon }) => lon), points.map(({ lat }) => lat)];
  const [west, east, south, north] = [Math.min(...lons), Math.max(...lons), Math.min(...lats), Math.max(...lats)];
  const span = Math.max(MIN_SPAN, MARGIN + north - south, ((MARGIN + east - west) * LON_SCALE * HEIGHT) / WIDTH);
  const perDegree = HEIGHT / span;
  return {
    scaleX: (perDegree * LON_SCALE) / UNITS_PER_DEGREE,
    scaleY: -perDegree / UNITS_PER_DEGREE,
    left: WIDTH / 2 - ((west + east) / 2) * perDegree * LON_SCALE,
    top: HEIGHT / 2 + ((south + north) / 2) * perDegree,
  };
}

/**
 * The window's areas on the coastline, framed to fit; with no window, the quiet country. It yields the unfinished
 * picture now and then, so that its caller can let an alert through.
 */
export function* drawPicture(window: Window | undefined, catalog: Catalog, outlines: Outlines): Generator<Raster> {
  const allIds = unique(catalog.areas.flatMap((area) => area.shapes));
  const marks = [...newestPerArea(window?.entries ?? [])].map(([key, [, { headline }]]) => ({
    colour: headline.type === "alert" ? ALERT : PRE_ALERT,
    ids: key === EVERYWHERE ? allIds : (catalog.byKey(key)?.shapes ?? []),
    centre: catalog.closest(key)?.centre,
    isCountry: key === EVERYWHERE,
  }));
  const centres = marks.flatMap(({ centre, isCountry }) => (isCountry ? COUNTRY : (centre ?? [])));
  const placement = frameAround(centres.length > 0 ? centres : COUNTRY);
  const raster = new Raster();
  const colours = new Map<number, number>();
  marks.sort((a, b) => a.colour - b.colour);
  for (const { ids, colour } of marks) for (const id of ids) colours.set(id, colour);

  for (const ring of outlines.land) raster.polygon(ring, placement, LAND);
  const pixelCounts = new Map<number, number>();
  // Marked areas go last, so that the outline of a retired area cannot cover one.
  for (const id of [...allIds.filter((id) => !colours.has(id)), ...colours.keys()]) {
    if (pixelCounts.size % 200 === 0) yield raster;
    pixelCounts.set(id, raster.polygon(catalog.ring(id, outlines), placement, colours.get(id) ?? TOWN));
  }
  const radius = marks.length > MAX_LARGE_DOTS ? DOT_RADIUS / 2 : DOT_RADIUS;
  for (const { colour, ids, centre } of marks) {
    if (!centre || ids.some((id) => (pixelCounts.get(id) ?? 0) > 3 * radius ** 2)) continue;
    const x = centre.lon * UNITS_PER_DEGREE * placement.scaleX + placement.left;
    const y = centre.lat * UNITS_PER_DEGREE * placement.scaleY + placement.top;
    if (marks.length <= MAX_LARGE_DOTS) raster.disc(x, y, radius + 1, colour + 1);
    raster.disc(x, y, radius, colour);
  }
  yield raster;
}
