import type { Headline } from "../alerts/message.ts";
import { areasNotIn } from "./history.ts";
import type { Window, WindowEntry } from "./state.ts";

/** Opens the window, or adds the areas that it does not list yet. */
export function addToWindow(window: Window | undefined, entry: WindowEntry, isNews: boolean): Window {
  const { headline, at } = entry;
  if (!window) return { latest: headline, changedAt: at, count: Number(isNews), entries: [entry] };
  const isSameKind = (other: Headline): boolean => other.type === headline.type && other.threat === headline.threat;
  const listed = window.entries.filter((other) =>
    isNews ? other.headline.title === headline.title : isSameKind(other.headline),
  );
  const areas = areasNotIn(entry.areas, listed);
  const entries = areas.length > 0 ? [...window.entries, { headline, at, areas }] : window.entries;
  if (isNews) return { latest: headline, changedAt: at, count: window.count + 1, entries };
  // Only the live file carries the official instruction, so its words replace those of a source that told first.
  const hasBetterWords = headline.source === "live" && window.latest.source !== "live" && isSameKind(window.latest);
  if (hasBetterWords) return { ...window, latest: headline, entries };
  return entries === window.entries ? window : { ...window, entries };
}
