import { translated } from "../../../base/i18n.ts";
import type { Translated } from "../../../base/language.ts";
import { asPlainText, type Note } from "../../../base/note.ts";

export function commandRefusedNote(reason: Translated): Note {
  return { title: translated("note.refused_title"), message: asPlainText(reason) };
}
