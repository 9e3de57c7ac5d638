/** Outlines are rings of `lon, lat` pairs in this many units to a degree: about eleven metres each. */
export const UNITS_PER_DEGREE = 10_000;
export const KM_PER_DEGREE = 111.2;

/** One ring for each area's id. */
export type Rings = ReadonlyMap<number, Int32Array>;

export interface Outlines {
  areas: Rings;
  land: readonly Int32Array[];
}

/** From the `[lat, lon]` pairs in which outlines are published. */
export function ringOf(points: readonly (readonly [lat: number, lon: number])[]): Int32Array {
  const ring = new Int32Array(2 * points.length);
  points.forEach((point, index) => {
    ring[2 * index] = Math.round(point[1] * UNITS_PER_DEGREE);
    ring[2 * index + 1] = Math.round(point[0] * UNITS_PER_DEGREE);
  });
  return ring;
}

/** The id that marks a ring of the coast. */
const LAND = -1;

/** `outlines.bin`: for each ring its id, its length and its numbers. The rings are views of the file's bytes, so loading parses nothing. */
export function packOutlines({ areas, land }: Outlines): Int32Array {
  const rings = [...areas, ...land.map((ring) => [LAND, ring] as const)];
  const packed = new Int32Array(rings.reduce((size, [, ring]) => size + 2 + ring.length, 0));
  let at = 0;
  for (const [id, ring] of rings) {
    packed.set([id, ring.length], at);
    packed.set(ring, at + 2);
    at += 2 + ring.length;
  }
  return packed;
}

export function unpackOutlines(packed: Int32Array): Outlines {
  const areas = new Map<number, Int32Array>();
  const land: Int32Array[] = [];
  for (let at = 0; at < packed.length; ) {
    const [id = LAND, length = 0] = packed.subarray(at, at + 2);
    const ring = packed.subarray(at + 2, at + 2 + length);
    if (id === LAND) land.push(ring);
    else areas.set(id, ring);
    at += 2 + length;
  }
  return { areas, land };
}
