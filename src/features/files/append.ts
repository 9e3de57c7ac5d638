import { type FileHandle, mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import { decodeText, detectEncoding, encodeText } from "../../base/encoding.ts";

/** How an existing file is written. A spreadsheet may have saved it its own way. */
export interface Style {
  isEmpty: boolean;
  delimiter: string;
  /** How it begins. */
  sample: string;
}

const SAMPLE_BYTES = 4096;
const BYTE_ORDER_MARK = "\ufeff";

const DELIMITERS = [",", ";", "\t", "|"];

/** The commonest one between cells. A comma before a space is in a list of areas, which needs no quotes among semicolons. */
function delimiterOf(sample: string): string {
  const unquoted = sample.replace(/"[^"]*("|$)|, /g, "");
  const count = (delimiter: string): number => unquoted.split(delimiter).length;
  return DELIMITERS.reduce((best, other) => (count(other) > count(best) ? other : best));
}

async function readPart(file: FileHandle, from: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, from);
  return buffer.subarray(0, bytesRead);
}

/**
 * Appends in the file's own encoding and line ends. A new file is UTF-8 with a byte-order mark, which Excel needs for
 * Hebrew. Lines that already end the file are skipped, so a crash before the state is saved does not repeat a row.
 */
export async function appendLines(path: string, newLineEnd: string, lines: (style: Style) => string[]): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const file = await open(path, "a+");
  try {
    const { size } = await file.stat();
    const head = await readPart(file, 0, Math.min(size, SAMPLE_BYTES));
    const encoding = detectEncoding(head);
    const sample = decodeText(head);
    const lineEnd = /\r?\n|\r(?!$)/.exec(sample)?.[0] ?? newLineEnd;
    const style = { isEmpty: sample.trim() === "", delimiter: delimiterOf(sample), sample };
    const added = encodeText(lines(style).join(lineEnd) + lineEnd, encoding);
    const tail = await readPart(file, Math.max(0, size - added.length), added.length);
    if (tail.equals(added)) return;
    const newline = encodeText(lineEnd.slice(-1), encoding);
    const endsMidLine = !style.isEmpty && !tail.subarray(-newline.length).equals(newline);
    const lead = (size === 0 ? BYTE_ORDER_MARK : "") + (endsMidLine ? lineEnd : "");
    await file.appendFile(Buffer.concat([encodeText(lead, encoding), added])).catch(async (error: unknown) => {
      // A full disk may have taken half a row.
      await file.truncate(size);
      throw error;
    });
  } finally {
    await file.close();
  }
}
