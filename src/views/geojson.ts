import type { AreaRef, Point } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { cutChars } from "../base/text.ts";
import { isoTime } from "../base/time.ts";
import type { HistoryBatch, Window, WindowEntry } from "../engine/state.ts";
import { symbolsOf } from "./symbols.ts";

const MIDDLE_OF_THE_COUNTRY: Point = { lat: 31.8, lon: 34.95 };

export function centreOf(key: string, catalog: Catalog): Point | undefined {
  return key === EVERYWHERE ? MIDDLE_OF_THE_COUNTRY : catalog.closest(key)?.centre;
}

function feature({ key, name }: AreaRef, catalog: Catalog, properties: object): string[] {
  const centre = centreOf(key, catalog);
  if (!centre) return [];
  const approximate = catalog.byKey(key)?.shapes.length ? undefined : true;
  const geometry = { type: "Point", coordinates: [centre.lon, centre.lat] };
  return [JSON.stringify({ type: "Feature", id: key, geometry, properties: { name, ...properties, approximate } })];
}

const collection = (features: string[]): string => `{"type":"FeatureCollection","features":[${features.join(",")}]}`;

/** For each area, the newest entry that names it; a siren is not hidden by a later pre-alert. */
export function newestPerArea(entries: readonly WindowEntry[]): Map<string, [AreaRef, WindowEntry]> {
  const newest = new Map<string, [AreaRef, WindowEntry]>();
  for (const entry of entries) {
    for (const area of entry.areas) {
      if (entry.headline.type === "alert" || newest.get(area.key)?.[1].headline.type !== "alert")
        newest.set(area.key, [area, entry]);
    }
  }
  return newest;
}

function describe({ headline }: WindowEntry) {
  const { icon, emoji } = symbolsOf(headline);
  // Every point repeats the text, so a very long one would multiply.
  return { icon, label: emoji, description: cutChars(`${headline.title}\n${headline.desc}`.trim(), 300) };
}

export function latestGeoJson(window: Window | undefined, catalog: Catalog, offset: number): string {
  const entries = window?.entries ?? [];
  const properties = new Map(
    entries.map((entry) => {
      const { title, cat } = entry.headline;
      return [
        entry,
        { ...describe(entry), alert_type: cutChars(title, 200), timestamp: isoTime(entry.at + offset), category: cat },
      ];
    }),
  );
  return collection(
    [...newestPerArea(entries).values()].flatMap(([area, entry]) =>
      feature(area, catalog, properties.get(entry) ?? {}),
    ),
  );
}

export function historyGeoJson(history: readonly HistoryBatch[], catalog: Catalog, offset: number): string {
  const counts = new Map<string, number>();
  for (const batch of history) for (const { key } of batch.areas) counts.set(key, (counts.get(key) ?? 0) + 1);
  const features = [...newestPerArea(history).values()].flatMap(([area, batch]) =>
    feature(area, catalog, {
      area: catalog.districtOf(area.key),
      ...describe(batch),
      alert_count_at_location: counts.get(area.key),
      latest_alert_time: isoTime(batch.at + offset),
    }),
  );
  return collection(features);
}
