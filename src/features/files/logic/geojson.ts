import type { AreaRef, Point } from "../../../areas/area.ts";
import type { Catalog } from "../../../areas/catalog.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { cutChars } from "../../../base/text.ts";
import { isoTime } from "../../../base/time.ts";
import type { HistoryBatch, Window, WindowEntry } from "../../../engine/state.ts";
import { newestPerArea } from "../../../status/texts/digest.ts";
import { symbolsOf } from "../../../status/texts/symbols.ts";

const MIDDLE_OF_THE_COUNTRY: Point = { lat: 31.8, lon: 34.95 };

/** The file is written in pieces, because one string of a thousand points would raise the peak memory. */
const PIECE_LENGTH = 48_000;

/** The file in pieces, with a point for each area whose position is known. */
function* collection(
  entries: readonly WindowEntry[],
  catalog: Catalog,
  properties: (area: AreaRef, entry: WindowEntry) => string,
): Generator<string> {
  let text = '{"type":"FeatureCollection","features":[';
  let comma = "";
  for (const [key, [area, entry]] of newestPerArea(entries)) {
    const centre = key === EVERYWHERE ? MIDDLE_OF_THE_COUNTRY : catalog.closest(key)?.centre;
    if (!centre) continue;
    const approximate = catalog.byKey(key)?.shapes.length ? "" : ',"approximate":true';
    text += `${comma}{"type":"Feature","id":${JSON.stringify(key)},"geometry":{"type":"Point","coordinates":[${centre.lon},${centre.lat}]},`;
    text += `"properties":{"name":${JSON.stringify(area.name)},${properties(area, entry)}${approximate}}}`;
    comma = ",";
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = "";
  }
  yield `${text}]}`;
}

/** As JSON, without the braces. */
const members = (fields: object): string => JSON.stringify(fields).slice(1, -1);

/** The properties that all the points of one entry share, serialised once for each entry. */
function perEntry(fields: (entry: WindowEntry) => object): (entry: WindowEntry) => string {
  const written = new Map<WindowEntry, string>();
  return (entry) => {
    const json = written.get(entry) ?? members({ ...describe(entry), ...fields(entry) });
    written.set(entry, json);
    return json;
  };
}

function describe({ headline }: WindowEntry) {
  const { icon, emoji } = symbolsOf(headline);
  // Every point repeats the text, so a very long one would make a huge file.
  return { icon, label: emoji, description: cutChars(`${headline.title}\n${headline.desc}`.trim(), 300) };
}

export function latestGeoJson(window: Window | undefined, catalog: Catalog, offset: number): Iterable<string> {
  const shared = perEntry(({ headline, at }) => ({
    alert_type: cutChars(headline.title, 200),
    timestamp: isoTime(at + offset),
    category: headline.cat,
  }));
  return collection(window?.entries ?? [], catalog, (_, entry) => shared(entry));
}

export function historyGeoJson(history: readonly HistoryBatch[], catalog: Catalog, offset: number): Iterable<string> {
  const counts = new Map<string, number>();
  for (const batch of history) for (const { key } of batch.areas) counts.set(key, (counts.get(key) ?? 0) + 1);
  const shared = perEntry(({ at }) => ({ latest_alert_time: isoTime(at + offset) }));
  return collection(
    history,
    catalog,
    ({ key }, batch) =>
      `${members({ area: catalog.districtOf(key), alert_count_at_location: counts.get(key) })},${shared(batch)}`,
  );
}
