import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import type { Options } from "../app/settings.ts";
import { decodeText, detectEncoding } from "../base/encoding.ts";
import { describeError, UserError } from "../base/errors.ts";
import { INVISIBLE } from "../base/text.ts";
import { parseOptions } from "./options.ts";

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
    const { parseDocument, LineCounter } = await import("yaml");
    const lineCounter = new LineCounter();
    // AppDaemon's tags name values in files that we do not read. They become objects, which no option accepts.
    const customTags = ["!secret", "!env_var", "!include"].map((tag) => ({
      tag,
      resolve: (name: string) => [{ [tag]: name }],
    }));
    const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, customTags });
    const [fault] = document.errors;
    // The line itself is not quoted, as it may hold a password.
    const why = fault?.code === "UNEXPECTED_TOKEN" ? "Unexpected text" : fault?.message;
    if (fault)
      throw new UserError(
        `${path}, line ${lineCounter.linePos(fault.pos[0]).line}: ${why}. Check its indentation and quotation marks.`,
      );
    try {
      return document.toJS();
    } catch (error) {
      throw new UserError(`${path}: ${describeError(error)}`);
    }
  }
}

export async function loadOptions(path: string | undefined, warn: (message: string) => void): Promise<Options> {
  if (!path) return parseOptions({}, warn);
  const bytes = await readUserFile(path);
  if (detectEncoding(bytes) === "utf-8" && !isUtf8(bytes))
    throw new UserError(`${path} is in an unknown encoding. Save it as UTF-8.`);
  const text = decodeUserFile(bytes, path, warn)
    .replace(INVISIBLE, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/\r\n?/g, "\n");
  return parseOptions(await parseDocument(text, path), warn);
}
