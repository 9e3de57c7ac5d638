import { jsonBytes } from "../../../base/text.ts";
import { fitting, LIST_BYTES, mostWantedFirst } from "../../../status/size-limits.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Announcement } from "./announcement.ts";

/**
 * Cuts the lists of an event that only a broken feed could bring. Core closes the connection at a message of 4 MB,
 * and every event behind it would be lost with it.
 */
export function withinCoresLimit(event: Announcement, { catalog, places }: Snapshot): Announcement {
  if (jsonBytes(event.cities) <= LIST_BYTES) return event;
  const isMine = (key: string): boolean => places.some(({ coverage }) => coverage.has(key));
  const cut = (names: readonly string[]): string[] => {
    const areas = names.map((name) => ({ name, key: catalog.ref(name).key }));
    return fitting(mostWantedFirst(areas, isMine, catalog), LIST_BYTES);
  };
  const newCities = "new_cities" in event && { new_cities: cut(event.new_cities) };
  return { ...event, cities: cut(event.cities), ...newCities, truncated: true };
}
