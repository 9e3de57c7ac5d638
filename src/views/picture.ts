import type { Catalog } from "../areas/catalog.ts";
import { type Outlines, UNITS_PER_DEGREE } from "../areas/outlines.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import type { Window } from "../engine/state.ts";
import { newestPerArea } from "./geojson.ts";

/** One byte a pixel, each an index into the palette. */
export interface Raster {
  width: number;
  height: number;
  palette: readonly number[];
  pixels: Uint8Array;
}

const WIDTH = 800;
const HEIGHT = 640;
const PALETTE = [0xcfe0ec, 0xf4f1ea, 0xdfdacf, 0xf2b200, 0x7a5800, 0xc21f1f, 0x6b0d0d];
const [LAND, TOWN, PRE_ALERT, ALERT] = [1, 2, 3, 5];
/** A degree of longitude is this much shorter than one of latitude here. */
const SQUEEZE = 0.85;
const COUNTRY = [34.2, 29.45, 35.9, 33.35].map((degrees) => degrees * UNITS_PER_DEGREE);
/** A lone village is shown with enough around it to tell where it is. */
const LEAST_SPAN = 0.45 * UNITS_PER_DEGREE;
const DOT = 5;

type Project = (ring: ArrayLike<number>) => Float32Array;

function framing(rings: ArrayLike<number>[]): Project {
  const low = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  const high = [0, 0];
  for (const ring of rings) {
    for (let at = 0; at < ring.length; at++) {
      low[at % 2] = Math.min(low[at % 2] as number, ring[at] as number);
      high[at % 2] = Math.max(high[at % 2] as number, ring[at] as number);
    }
  }
  const [west = 0, south = 0, east = 0, north = 0] = [...low, ...high];
  const scale = HEIGHT / (1.12 * Math.max(LEAST_SPAN, north - south, ((east - west) * SQUEEZE * HEIGHT) / WIDTH));
  return (ring) => {
    const points = new Float32Array(ring.length);
    for (let at = 0; at < ring.length; at += 2) {
      points[at] = WIDTH / 2 + ((ring[at] as number) - (west + east) / 2) * SQUEEZE * scale;
      points[at + 1] = HEIGHT / 2 - ((ring[at + 1] as number) - (south + north) / 2) * scale;
    }
    return points;
  };
}

/** Fills by scan lines, and gives the number of pixels. */
function fill(pixels: Uint8Array, points: Float32Array, colour: number): number {
  const crossings = new Map<number, number[]>();
  for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
    const ax = points[before] as number;
    const ay = points[before + 1] as number;
    const bx = points[at] as number;
    const by = points[at + 1] as number;
    const last = Math.min(HEIGHT, Math.max(ay, by));
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by))); y < last; y++) {
      const x = Math.round(Math.min(WIDTH, Math.max(0, ax + ((y - ay) * (bx - ax)) / (by - ay))));
      const row = crossings.get(y);
      if (row) row.push(x);
      else crossings.set(y, [x]);
    }
  }
  let count = 0;
  for (const [y, row] of crossings) {
    row.sort((a, b) => a - b);
    for (let at = 0; at + 1 < row.length; at += 2) {
      const from = y * WIDTH + (row[at] as number);
      const to = y * WIDTH + (row[at + 1] as number);
      pixels.fill(colour, from, to);
      count += to - from;
    }
  }
  return count;
}

function disc([x = 0, y = 0]: Float32Array, radius: number): Float32Array {
  return Float32Array.from({ length: 32 }, (_, at) => {
    const angle = (Math.floor(at / 2) * Math.PI) / 8;
    return at % 2 ? y + radius * Math.sin(angle) : x + radius * Math.cos(angle);
  });
}

/** The window's areas on the coastline, framed to fit. With no window, the quiet country. */
export function drawPicture(window: Window | undefined, catalog: Catalog, outlines: Outlines): Raster {
  const marks = [...newestPerArea(window?.entries ?? [])].map(([key, [, { headline }]]) => {
    const centre = catalog.closest(key)?.centre;
    const ids = key === EVERYWHERE ? [...outlines.areas.keys()] : (catalog.byKey(key)?.shapes ?? []);
    return {
      colour: headline.type === "alert" ? ALERT : PRE_ALERT,
      rings: ids.flatMap((id) => outlines.areas.get(id) ?? []),
      centre: centre ? [[centre.lon * UNITS_PER_DEGREE, centre.lat * UNITS_PER_DEGREE]] : [],
    };
  });
  const drawn = marks.flatMap(({ rings, centre }) => [...rings, ...centre]);
  const project = framing(drawn.length > 0 ? drawn : [COUNTRY]);
  const pixels = new Uint8Array(WIDTH * HEIGHT);
  for (const ring of outlines.land) fill(pixels, project(ring), LAND);
  for (const ring of outlines.areas.values()) fill(pixels, project(ring), TOWN);
  for (const { colour, rings, centre } of marks.sort((a, b) => a.colour - b.colour)) {
    const size = rings.reduce((sum, ring) => sum + fill(pixels, project(ring), colour), 0);
    const radius = marks.length > 100 ? DOT / 2 : DOT;
    for (const point of size < 3 * radius ** 2 ? centre : []) {
      fill(pixels, disc(project(point), radius + 1), colour + 1);
      fill(pixels, disc(project(point), radius), colour);
    }
  }
  return { width: WIDTH, height: HEIGHT, palette: PALETTE, pixels };
}
