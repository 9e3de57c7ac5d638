import { type Entry, isUnmatched } from "../../areas/coverage.ts";
import type { CoverageChange } from "../../areas/coverage-change.ts";
import { NEAREST_KM } from "../../areas/locate.ts";
import { type SentenceKey, translated } from "../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";
import { asPlainText, bullets, listed, type Note, paragraphs } from "../../base/note.ts";
import type { Place } from "../../engine/place.ts";
import { placeLabel } from "./place-name.ts";

/** Nothing for an empty list. */
function naming(key: SentenceKey, names: readonly string[]): Translated | undefined {
  return names.length > 0 ? translated(key, { names: listed(names) }) : undefined;
}

const ofPlace = (name: string, text: Translated): Translated => joinTranslated([placeLabel(name), text], ": ");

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

export function namesNote(places: readonly Place[]): Note | undefined {
  const lines = places.flatMap(({ name, coverage }) =>
    coverage.entries.filter(isUnmatched).map((entry) => ofPlace(name, describeUnmatched(entry))),
  );
  if (lines.length === 0) return undefined;
  return {
    title: translated("note.areas.check_title"),
    message: paragraphs(bullets(lines), translated("note.areas.correct")),
  };
}

export function describeChange({ place, added, removed }: CoverageChange): Translated {
  return ofPlace(place, joinTranslated([naming("note.areas.added", added), naming("note.areas.removed", removed)]));
}

export function changesNote(changes: readonly CoverageChange[], update: "list" | "shapes"): Note {
  return {
    title: translated("note.areas.changed_title"),
    message: paragraphs(
      translated(`note.areas.changed_by.${update}`),
      bullets(changes.map(describeChange)),
      joinTranslated([translated("note.areas.compare"), translated("note.areas.choose_yourself")]),
    ),
  };
}

const CHOOSE_OR_MOVE = joinTranslated([translated("note.areas.choose_yourself"), translated("note.home.or_move")]);

export function homeNote(areas: readonly string[]): Note {
  return {
    title: translated("note.home.found_title"),
    message: paragraphs(translated("note.home.found", { names: asPlainText(listed(areas)) }), CHOOSE_OR_MOVE),
  };
}

export const NO_HOME_AREA_NOTE: Note = {
  title: translated("note.home.no_area_title"),
  message: paragraphs(
    translated("note.home.no_area", { km: NEAREST_KM }),
    CHOOSE_OR_MOVE,
    translated("note.home.abroad"),
  ),
};
