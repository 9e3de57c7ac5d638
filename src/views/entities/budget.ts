import { jsonBytes } from "../../base/text.ts";

/** Core's recorder drops attributes above 16,384 bytes. This leaves room for `friendly_name` and what Core adds. */
export const ATTRIBUTE_BYTES = 16_000;

/** As many of the first items as fit in `bytes` of JSON, when each is written `copies` times. */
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
