import type { AreaRef } from "../areas/area.ts";
import { SECOND } from "../base/time.ts";
import type { HistoryBatch, Timings, WindowEntry } from "./state.ts";

/** The most by which two sources were seen to differ on the time of one siren. */
const SOURCES_DIFFER_BY = 100 * SECOND;

export function areasNotIn(areas: readonly AreaRef[], listed: readonly WindowEntry[]): readonly AreaRef[] {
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
  { timer }: Timings,
): readonly HistoryBatch[] {
  const { headline, at } = batch;
  const reach = Math.max(timer, SOURCES_DIFFER_BY);
  const isSameSiren = (other: HistoryBatch): boolean => {
    const gap = Math.abs(at - other.at);
    const isFromAnotherSource = other.headline.source !== headline.source && other.headline.threat === headline.threat;
    if (!isNews && isFromAnotherSource) return gap < reach;
    return other.headline.title === headline.title && gap < timer;
  };
  const recent = history.slice(history.findLastIndex((other) => other.at <= at - reach) + 1);
  const areas = areasNotIn(batch.areas, recent.filter(isSameSiren));
  if (areas.length === 0) return history;
  return history.toSpliced(history.findLastIndex((other) => other.at <= at) + 1, 0, { headline, at, areas });
}
