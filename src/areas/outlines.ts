/** Outlines are rings of `lon, lat` pairs in this many units to a degree: about eleven metres each. */
export const UNITS_PER_DEGREE = 10_000;
export const KM_PER_DEGREE = 111.2;

export interface Outlines {
  areas: ReadonlyMap<number, Int32Array>;
  land: readonly Int32Array[];
}

const LAND = -1;

/** `outlines.bin`: for each ring its id, its length and its numbers. It is used as it lies, with nothing to parse. */
export function packOutlines({ areas, land }: Outlines): Int32Array {
  const rings = [...areas, ...land.map((ring) => [LAND, ring] as const)];
  return Int32Array.from(rings.flatMap(([id, ring]) => [id, ring.length, ...ring]));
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
