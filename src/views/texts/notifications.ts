import { type Entry, isUnmatched } from "../../areas/coverage.ts";
import type { CoverageChange } from "../../areas/coverage-change.ts";
import { NEAREST_KM } from "../../areas/locate.ts";
import { escapeMarkdown } from "../../base/text.ts";
import type { Place } from "../../engine/place.ts";

/** A notification in Home Assistant. */
export interface Note {
  title: string;
  message: string;
}

export function listed(names: readonly string[]): string {
  const more = names.length - 12;
  return names.slice(0, 12).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

export function describeEntry({ entry, kind, areas, suggestions }: Entry): string {
  const instead = suggestions.length > 0 ? ` Nearest: ${listed(suggestions)}.` : "";
  if (kind === "none") return `"${entry}" matches no known area. It is still watched, exactly as written.${instead}`;
  if (kind === "retired")
    return `"${entry}" has been retired by the Home Front Command, and may get no more alerts.${instead}`;
  if (kind === "position") {
    const nothing = `Its position is outside Israel, or over ${NEAREST_KM} km from every alert area, so it adds nothing to watch.`;
    return areas.length > 0 ? `Its position is in ${listed(areas)}.` : nothing;
  }
  if (kind === "area" && areas.length > 1)
    return `"${entry}" stands for ${areas.length} areas, and all are watched: ${listed(areas)}.`;
  return `"${entry}" is the ${kind}${kind === "area" ? "" : ` with ${areas.length} areas:`} ${listed(areas)}.`;
}

export function namesNote(places: readonly Place[]): Note | undefined {
  const lines = places.flatMap(({ name, coverage }) =>
    coverage.entries.filter(isUnmatched).map((entry) => `- ${escapeMarkdown(`${name}: ${describeEntry(entry)}`)}`),
  );
  const message = `${lines.join("\n")}\n\nCorrect \`city_names\` in the options. The Red Alert page can search for an area.`;
  return lines.length > 0 ? { title: "Check your areas", message } : undefined;
}

export function describeChange({ place, added, removed }: CoverageChange): string {
  const now = added.length > 0 ? ` Now watched: ${listed(added)}.` : "";
  const noLonger = removed.length > 0 ? ` No longer listed for it: ${listed(removed)}.` : "";
  return `${place}:${now}${noLonger}`;
}

const UPDATE_REASONS = {
  list: "The Home Front Command's list of areas has changed what is watched.",
  shapes: "Newer outlines of the alert areas have changed what is watched.",
};

export function changesNote(changes: readonly CoverageChange[], update: keyof typeof UPDATE_REASONS): Note {
  const lines = changes.map((change) => `- ${escapeMarkdown(describeChange(change))}`);
  const advice = "Check this against the official app. To choose for yourself, set `city_names` in the options.";
  return { title: "Your areas have changed", message: [UPDATE_REASONS[update], lines.join("\n"), advice].join("\n\n") };
}

export function homeNote(areas: readonly string[]): Note {
  const change = "To choose for yourself, set `city_names` in the options, or move your home on Home Assistant's map.";
  if (areas.length > 0) {
    return {
      title: "Your area",
      message: `By your home's position, your alert area is: ${escapeMarkdown(listed(areas))}.\n\n${change}`,
    };
  }
  const message = `Your home's position is outside Israel, or over ${NEAREST_KM} km from every alert area. No area is watched as yours.\n\n${change}`;
  return { title: "No area is watched", message };
}

export function blindNote(cause: string): Note {
  const advice = "Rely on the sirens and the official app. This notice goes away by itself when the feed is back.";
  return { title: "Alerts are not being received", message: `Likely cause: ${escapeMarkdown(cause)}.\n\n${advice}` };
}
