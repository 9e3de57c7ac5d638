/** Direction marks, zero-width characters and stray byte-order marks: pasted text is full of them. */
export const INVISIBLE = /[\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** Makes text from outside safe to pass on. Half a surrogate pair, for one, would close Core's WebSocket. */
export function cleanText(text: string): string {
  return text
    .toWellFormed()
    .replace(INVISIBLE, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n]/gu, " ")
    .trim();
}

export function cleanLine(text: string): string {
  return cleanText(text).replace(/[\n\u2028\u2029]/g, " ");
}

/** Cuts to a number of code points, which is how Core counts. */
export function cutChars(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const chars = Array.from(text.slice(0, 2 * limit + 2));
  return chars.length <= limit ? text : `${chars.slice(0, limit - 1).join("")}…`;
}

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value));
}

/** Cuts so that the text takes at most `limit` bytes inside a JSON string. */
export function cutBytes(text: string, limit: number): string {
  let cut = text;
  for (let size = jsonBytes(cut); size > limit + 2 && cut.length > 1; size = jsonBytes(cut)) {
    cut = cutChars(text, Math.max(1, Math.floor((Array.from(cut).length * limit) / size)));
  }
  return cut;
}

/** Keeps text as text in Home Assistant's Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>~|]/g, "\\$&");
}
