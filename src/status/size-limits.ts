import type { AreaRef } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { jsonBytes } from "../base/text.ts";

/** Core's recorder drops attributes above 16,384 bytes. This leaves room for `friendly_name` and what Core adds. */
export const ATTRIBUTE_BYTES = 16_000;

/** For a list that automations search. Every area in the country takes about a third of this. */
export const LIST_BYTES = 128_000;
/** A longer name is a fault of the feed, and one such would take the room of hundreds. */
const LONGEST_REAL_NAME = 200;

/** The names in the order in which to keep them: the user's own before the rest, and known ones before unknown. */
export function mostWantedFirst(
  areas: readonly AreaRef[],
  isMine: (key: string) => boolean,
  catalog: Catalog,
): string[] {
  const rankOf = ({ key, name }: AreaRef): number => {
    if (name.length > LONGEST_REAL_NAME) return 4;
    return (isMine(key) ? 0 : 2) + (catalog.byKey(key) ? 0 : 1);
  };
  return areas
    .map((area) => ({ name: area.name, rank: rankOf(area) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ name }) => name);
}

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
