import { join } from "node:path";
import type * as z from "zod/mini";
import { readIfThere } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";

/** A file that can be downloaded again. If it is damaged or of another format, that is the same as having none. */
export async function readCacheFile<T>(dir: string, file: string, schema: z.ZodMiniType<T>): Promise<T | undefined> {
  try {
    const bytes = await readIfThere(join(dir, file));
    return bytes && schema.parse(JSON.parse(decodeText(bytes)));
  } catch {
    return undefined;
  }
}
