import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode } from "./errors.ts";

export type Content = string | Uint8Array | Iterable<string>;

/** Replaces a file so that a reader sees the old or the new. `durable` makes that hold through a power cut too. */
export async function replaceFile(path: string, content: Content, durable = false): Promise<void> {
  const temporary = `${path}.tmp`;
  const file = await open(temporary, "w").catch(async (error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw error;
    await mkdir(dirname(path), { recursive: true });
    return open(temporary, "w");
  });
  try {
    try {
      await writeFile(file, content);
      if (durable) await file.datasync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

export function readIfThere(path: string): Promise<Buffer | undefined> {
  return readFile(path).catch((error: unknown) => {
    if (!["ENOENT", "ENOTDIR"].includes(errorCode(error))) throw error;
    return undefined;
  });
}
