import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BundledList } from "../areas/area.ts";
import { type Outlines, unpackOutlines } from "../areas/outlines.ts";

/** The project's folder: two levels up both from `src/storage`, in tests, and from `dist/lib`, once built. */
const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGE_DIR = join(ROOT, "dist/www");
/** What the picture is drawn with: the worker, resvg, the font, the lakes, and a blank picture in each language. */
export const PICTURE_DIR = join(ROOT, "dist/picture");
export const BLUEPRINT_DIR = join(ROOT, "dist/blueprints");

export function version(): string {
  return JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version;
}

export function bundledList(): BundledList {
  return JSON.parse(readFileSync(join(ROOT, "dist/areas.json"), "utf8"));
}

export function bundledOutlines(): Outlines {
  const { buffer, byteOffset, length } = readFileSync(join(ROOT, "dist/outlines.bin"));
  return unpackOutlines(new Int32Array(buffer, byteOffset, length / Int32Array.BYTES_PER_ELEMENT));
}
