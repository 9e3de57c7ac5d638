import type { Headline } from "../alerts/message.ts";
import type { AreaRef } from "../areas/area.ts";
import { SOURCES_DIFFER_BY } from "./sightings.ts";
import type { HistoryBatch, Rules, Window, WindowEntry } from "./state.ts";

function without(areas: readonly AreaRef[], listed: readonly WindowEntry[]): readonly AreaRef[] {
  if (listed.length === 0) return areas;
  const left = new Map(areas.map((area) => [area.key, area]));
  for (const entry of listed) for (const area of entry.areas) left.delete(area.key);
  return [...left.values()];
}

/** One entry per title and area, unless `timer` has passed. Another source's word for the same siren adds none. */
export function addToHistory(
  history: readonly HistoryBatch[],
  batch: HistoryBatch,
  isNews: boolean,
  rules: Rules,
): readonly HistoryBatch[] {
  const { headline, at } = batch;
  const reach = Math.max(rules.timer, SOURCES_DIFFER_BY);
  const near = history.slice(history.findLastIndex((other) => other.at <= at - reach) + 1).filter((other) => {
    const isEcho = !isNews && other.headline.source !== headline.source && other.headline.threat === headline.threat;
    return Math.abs(at - other.at) < (isEcho ? reach : other.headline.title === headline.title ? rules.timer : 0);
  });
  const areas = without(batch.areas, near);
  if (areas.length === 0) return history;
  return history.toSpliced(history.findLastIndex((other) => other.at <= at) + 1, 0, { headline, at, areas });
}

export function addToWindow(window: Window | undefined, entry: WindowEntry, isNews: boolean): Window {
  const { headline, at } = entry;
  if (!window) return { latest: headline, changedAt: at, count: Number(isNews), entries: [entry] };
  const isSameKind = (other: Headline): boolean => other.type === headline.type && other.threat === headline.threat;
  const listed = window.entries.filter((other) =>
    isNews ? other.headline.title === headline.title : isSameKind(other.headline),
  );
  const areas = without(entry.areas, listed);
  const entries = areas.length > 0 ? [...window.entries, { headline, at, areas }] : window.entries;
  if (isNews) return { latest: headline, changedAt: at, count: window.count + 1, entries };
  // Only the live file carries the official instruction, so its words replace those of a source that told first.
  const latest =
    headline.source === "live" && window.latest.source !== "live" && isSameKind(window.latest)
      ? headline
      : window.latest;
  return latest === window.latest && entries === window.entries ? window : { ...window, latest, entries };
}

export function headlineOf({ source, id, cat, type, threat, title, desc, minutes }: Headline): Headline {
  return { source, id, cat, type, threat, title, desc, minutes };
}
