import { project } from "./atlas.ts";

/** Set by the build: a closed ring of `[lon, lat]` for the Kinneret, and for each basin of the Dead Sea. */
declare const LAKE_RINGS: [number, number][][];

/** A lake has only a dozen points, so its corners are rounded: each is the control point of a curve. */
function roundedPath(ring: [number, number][]): Path2D {
  const path = new Path2D();
  const points = [...ring, ...ring.slice(1, 2)].map((point) => project(...point));
  for (const [at, [x, y]] of points.slice(0, -1).entries()) {
    const [nextX, nextY] = points[at + 1] ?? [x, y];
    const halfway = [(x + nextX) / 2, (y + nextY) / 2] as const;
    if (at === 0) path.moveTo(...halfway);
    else path.quadraticCurveTo(x, y, ...halfway);
  }
  return path;
}

export const LAKES: readonly Path2D[] = LAKE_RINGS.map(roundedPath);
