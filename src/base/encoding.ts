import { isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1255";

const isAscii = (byte: number | undefined): boolean => byte !== undefined && byte > 0 && byte < 0x80;

/** By the byte-order mark if there is one, else by how the bytes look. */
export function detectEncoding(bytes: Buffer): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (isAscii(a) && b === 0 && isAscii(c) && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && isAscii(b) && c === 0 && isAscii(d))) return "utf-16be";
  if ((a === 0xef && b === 0xbb) || isUtf8(bytes)) return "utf-8";
  // UTF-8 with a damaged byte still has whole Hebrew letters in it; the code page has runs of single bytes.
  const raw = bytes.toString("latin1");
  return !/\xd7[\x90-\xaa]/.test(raw) && /[\xe0-\xfa]{2}/.test(raw) ? "windows-1255" : "utf-8";
}

export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-8") return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0);
  const whole = encoding === "windows-1255" ? bytes : bytes.subarray(0, bytes.length & ~1);
  return new TextDecoder(encoding).decode(whole);
}

/** For continuing a file that a spreadsheet has saved in another encoding. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const page = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from(Array.from(text, (char) => page.indexOf(page.includes(char) ? char : "?")));
}
