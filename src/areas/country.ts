import type { Point } from "./area.ts";
import { distanceTo } from "./geometry.ts";
import { UNITS_PER_DEGREE } from "./outlines.ts";

/** A loose line round every alert area and the desert between them, as `lon, lat`. It is no map of any border. */
const OUTLINE = Int32Array.from(
  [
    [35.05, 33.12],
    [35.45, 33.12],
    [35.55, 33.32],
    [35.85, 33.36],
    [35.93, 32.95],
    [35.78, 32.68],
    [35.6, 32.62],
    [35.6, 31.75],
    [35.48, 30.95],
    [35.2, 30.3],
    [35.0, 29.52],
    [34.86, 29.46],
    [34.5, 30.4],
    [34.18, 31.3],
    [34.45, 31.65],
    [34.7, 32.1],
    [34.9, 32.85],
  ].flat(),
  (degrees) => degrees * UNITS_PER_DEGREE,
);

/** 0 inside. */
export function kmFromCountry(point: Point): number {
  return distanceTo(OUTLINE, point);
}
