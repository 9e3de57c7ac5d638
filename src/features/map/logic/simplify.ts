/** In units of about eleven metres. An area's outline is exact to a street, and the coast to a few fields. */
const TOLERANCE = { area: 4, land: 20 };

/** The Douglas-Peucker algorithm, on `x, y` pairs. */
function simplify(ring: Int32Array, tolerance: number): number[] {
  const x = (point: number): number => ring[2 * point] as number;
  const y = (point: number): number => ring[2 * point + 1] as number;
  const between = (from: number, to: number): number[] => {
    const [dx, dy] = [x(to) - x(from), y(to) - y(from)];
    let [furthest, most] = [-1, tolerance];
    for (let point = from + 1; point < to; point++) {
      const [px, py] = [x(point) - x(from), y(point) - y(from)];
      const gap = dx || dy ? Math.abs(px * dy - py * dx) / Math.hypot(dx, dy) : Math.hypot(px, py);
      if (gap > most) [furthest, most] = [point, gap];
    }
    return furthest < 0 ? [] : [...between(from, furthest), furthest, ...between(furthest, to)];
  };
  const last = ring.length / 2 - 1;
  const kept = [0, ...between(0, last), last];
  return kept.length < 5 ? [...ring] : kept.flatMap((point) => [x(point), y(point)]);
}

/** Delta encoding: each point as a step from the one before, which makes the file a third of the size. */
const asSteps = (ring: number[]): number[] => ring.map((value, at) => value - (ring[at - 2] ?? 0));

export const compactArea = (ring: Int32Array): number[] => asSteps(simplify(ring, TOLERANCE.area));
export const compactCoast = (ring: Int32Array): number[] => asSteps(simplify(ring, TOLERANCE.land));
