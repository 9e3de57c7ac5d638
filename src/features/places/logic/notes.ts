import { isUnmatched } from "../../../areas/coverage.ts";
import type { CoverageChange } from "../../../areas/coverage-change.ts";
import { NEAREST_KM } from "../../../areas/locate.ts";
import { translated } from "../../../base/i18n.ts";
import { joinTranslated } from "../../../base/language.ts";
import { asPlainText, bullets, listed, type Note, paragraphs } from "../../../base/note.ts";
import type { Place } from "../../../engine/place.ts";
import { describeChange, describeUnmatched, ofPlace } from "../../../status/texts/area-notes.ts";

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

export function missingTrackersNote(ids: readonly string[]): Note | undefined {
  if (ids.length === 0) return undefined;
  return {
    title: translated("note.trackers.title"),
    message: asPlainText(translated("note.trackers.missing", { names: ids.join(", ") })),
  };
}
