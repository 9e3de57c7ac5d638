import { type Entry, isUnmatched } from "../../areas/coverage.ts";
import type { CoverageChange } from "../../areas/coverage-change.ts";
import { NEAREST_KM } from "../../areas/locate.ts";
import { type SentenceKey, translated } from "../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";
import { listed } from "../../base/note.ts";
import { placeLabel } from "./place-name.ts";

/** Nothing for an empty list. */
function naming(key: SentenceKey, names: readonly string[]): Translated | undefined {
  return names.length > 0 ? translated(key, { names: listed(names) }) : undefined;
}

export const ofPlace = (name: string, text: Translated): Translated => joinTranslated([placeLabel(name), text], ": ");

export function describeUnmatched({ entry, kind, suggestions }: Entry): Translated {
  const problem = translated(kind === "retired" ? "note.areas.retired" : "note.areas.unknown", { entry });
  return joinTranslated([problem, naming("note.areas.nearest", suggestions)]);
}

/** For the log, so in English only. */
export function describeEntry(match: Entry): string {
  const { entry, kind, areas } = match;
  const names = listed(areas).en;
  if (isUnmatched(match)) return describeUnmatched(match).en;
  if (kind === "position" && areas.length > 0) return `Its position is in ${names}.`;
  if (kind === "position")
    return `Its position is outside Israel, or over ${NEAREST_KM} km from every alert area, so it adds nothing to watch.`;
  if (kind !== "area") return `"${entry}" is the ${kind} with ${areas.length} areas: ${names}.`;
  if (areas.length > 1) return `"${entry}" stands for ${areas.length} areas, and all are watched: ${names}.`;
  return `"${entry}" is the area ${names}.`;
}

export function describeChange({ place, added, removed }: CoverageChange): Translated {
  return ofPlace(place, joinTranslated([naming("note.areas.added", added), naming("note.areas.removed", removed)]));
}
