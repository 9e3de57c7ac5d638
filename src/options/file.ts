import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { decodeText, detectEncoding } from "../base/encoding.ts";
import { describeError, UserError } from "../base/errors.ts";
import { INVISIBLE } from "../base/text.ts";
import { givenIn } from "./schema.ts";
import type { Given } from "./types.ts";

export function readUserFile(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw new UserError(`Cannot read ${path}: ${describeError(error)}`);
  });
}

/** A file's text, however it was saved. */
export function decodeUserFile(bytes: Buffer, path: string, warn: (message: string) => void): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "windows-1255")
    warn(`${path} is not UTF-8, so it was read as Hebrew Windows-1255. Save it as UTF-8 to be sure.`);
  return decodeText(bytes);
}

async function parseDocument(text: string, path: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // Loaded only when needed: the add-on's options are always JSON.
    return (await import("./yaml-document.ts")).parseYaml(text, path);
  }
}

export async function readOptionsFile(path: string | undefined, warn: (message: string) => void): Promise<Given> {
  if (!path) return {};
  const bytes = await readUserFile(path);
  if (detectEncoding(bytes) === "utf-8" && !isUtf8(bytes))
    throw new UserError(`${path} is in an unknown encoding. Save it as UTF-8.`);
  const text = decodeUserFile(bytes, path, warn)
    .replace(INVISIBLE, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/\r\n?/g, "\n");
  return givenIn(await parseDocument(text, path));
}
