import { UNITS_PER_DEGREE } from "../../src/areas/outlines.ts";
import { bundledOutlines } from "../../src/storage/assets.ts";

/** A reply for `shapes_url`, made from the bundled outlines. `changes` maps an id to its points, or to undefined. */
export function shapesReply(changes = {}) {
  const pointsOf = (ring) =>
    Array.from({ length: ring.length / 2 }, (_, at) =>
      [ring[2 * at + 1], ring[2 * at]].map((n) => n / UNITS_PER_DEGREE),
    );
  const shapes = Object.fromEntries([...bundledOutlines().areas].map(([id, ring]) => [id, pointsOf(ring)]));
  return { ...shapes, ...changes };
}

/** About two kilometres wide. */
export const squareAround = ({ lat, lon }) => [
  [lat - 0.01, lon - 0.01],
  [lat - 0.01, lon + 0.01],
  [lat + 0.01, lon + 0.01],
  [lat + 0.01, lon - 0.01],
];
