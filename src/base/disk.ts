import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { errorCode } from "./errors.ts";

export type Content = string | Uint8Array | Iterable<string>;

export interface ReplaceOptions {
  /** A reader sees the old file or the new one even after a power cut. */
  durable?: boolean;
  /** The name of a folder beside the file, to hold the temporary file. */
  temporaryFolder?: string;
}

/** Replaces a file so that a reader sees the old or the new. */
export async function replaceFile(path: string, content: Content, options: ReplaceOptions = {}): Promise<void> {
  const { durable = false, temporaryFolder = "" } = options;
  // A file that vanishes during Core's backup aborts it. The backup skips names with `.log.` in them.
  const temporary = join(dirname(path), temporaryFolder, `${basename(path)}.log.tmp`);
  const file = await open(temporary, "w").catch(async (error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw error;
    await mkdir(dirname(temporary), { recursive: true });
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
