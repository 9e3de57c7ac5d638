import * as z from "zod/mini";
import type { OfficialList } from "../areas/area.ts";
import { NAME_LANGUAGES } from "../base/language.ts";
import { readCacheFile } from "./cache-file.ts";

export const AREA_CACHE = "areas.json";

const Cache = z.object({
  format: z.literal(1),
  rows: z.array(
    z.object({
      id: z.number(),
      name: z.string(),
      district: z.string(),
      shelterSeconds: z.nullable(z.number()),
      retired: z.boolean(),
      translations: z.optional(z.partialRecord(z.enum(NAME_LANGUAGES), z.string())),
      omitted: z.optional(z.boolean()),
    }),
  ),
  former: z.array(z.tuple([z.number(), z.string()])),
});

export function encodeAreaCache({ rows, former }: OfficialList): string {
  return JSON.stringify({ format: 1, rows, former });
}

/** The last good official list. */
export function loadAreaCache(dir: string): Promise<OfficialList | undefined> {
  return readCacheFile(dir, AREA_CACHE, Cache);
}
