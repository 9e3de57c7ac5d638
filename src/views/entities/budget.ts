import { jsonBytes } from "../../base/text.ts";

/** Core's recorder drops attributes above 16,384 bytes. The rest is left for a name, and for what Core adds. */
export const ATTRIBUTE_BYTES = 16_000;

/** The longest start of a list that fits, when each item is written `copies` times. */
export function fitting<T>(items: Iterable<T>, bytes: number, copies = 1): T[] {
  const kept: T[] = [];
  let room = bytes;
  for (const item of items) {
    room -= (jsonBytes(item) + 1) * copies;
    if (room < 0) break;
    kept.push(item);
  }
  return kept;
}
