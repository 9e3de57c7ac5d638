import * as z from "zod/mini";
import type { Rings } from "../areas/outlines.ts";
import { packOutlines, unpackOutlines } from "../areas/outlines.ts";
import { shortHash } from "../base/hash.ts";
import { readCacheFile } from "./cache-file.ts";

export const SHAPES_CACHE = "shapes.json";

export interface CachedShapes {
  /** Of `shapes_url`, which may hold a password. Validators from one server mean nothing to another. */
  addressHash: string;
  /** When the server last sent or confirmed them. */
  checkedAt: number;
  validators: Record<string, string>;
  rings: Rings;
}

const Cache = z.object({
  format: z.literal(1),
  addressHash: z.string(),
  checkedAt: z.number(),
  validators: z.record(z.string(), z.string()),
  /** Laid out as `outlines.bin`, in base64. */
  rings: z.string(),
  /** One changed digit would still be valid JSON, and would move a town. */
  checksum: z.string(),
});

export function encodeRings(rings: Rings): string {
  return Buffer.from(packOutlines({ areas: rings, land: [] }).buffer).toString("base64");
}

const checksumOf = (rings: string): string => shortHash(rings, 16);

export function encodeShapesCache(shapes: CachedShapes): string {
  const rings = encodeRings(shapes.rings);
  return JSON.stringify({ format: 1, ...shapes, rings, checksum: checksumOf(rings) });
}

/** The last good shapes. */
export async function loadShapesCache(dir: string): Promise<CachedShapes | undefined> {
  const cache = await readCacheFile(dir, SHAPES_CACHE, Cache);
  if (!cache || cache.checksum !== checksumOf(cache.rings)) return undefined;
  const { addressHash, checkedAt, validators } = cache;
  // Copied, since a Buffer need not start at a multiple of four bytes.
  const { buffer } = new Uint8Array(Buffer.from(cache.rings, "base64"));
  return { addressHash, checkedAt, validators, rings: unpackOutlines(new Int32Array(buffer)).areas };
}
