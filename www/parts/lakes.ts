import { roundedPath } from "../../src/features/map/logic/style.ts";
import { project } from "./atlas.ts";

/** Set by the build: a closed ring of `[lon, lat]` for the Kinneret, and for each basin of the Dead Sea. */
declare const LAKE_RINGS: [number, number][][];

export const LAKES: readonly Path2D[] = LAKE_RINGS.map(
  (ring) => new Path2D(roundedPath(ring.map((point) => project(...point)))),
);
