import { join } from "node:path";
import * as z from "zod/mini";
import type { OfficialList } from "../areas/area.ts";
import { readIfThere } from "../base/disk.ts";
import { LANGUAGES } from "../base/language.ts";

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
      translations: z.optional(z.partialRecord(z.enum(LANGUAGES), z.string())),
    }),
  ),
  former: z.array(z.tuple([z.number(), z.string()])),
});

export function encodeAreaCache({ rows, former }: OfficialList): string {
  return JSON.stringify({ format: 1, rows, former });
}

/** The last good official list. A damaged cache is as good as none: the list is fetched at each start. */
export async function loadAreaCache(dir: string): Promise<OfficialList | undefined> {
  try {
    return Cache.parse(JSON.parse(String(await readIfThere(join(dir, AREA_CACHE)))));
  } catch {
    return undefined;
  }
}
