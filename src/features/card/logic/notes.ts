import { translated } from "../../../base/i18n.ts";
import { type Note, paragraphs } from "../../../base/note.ts";

export const RESTART_NOTE: Note = {
  title: translated("note.card.restart_title"),
  message: translated("note.card.restart"),
};

export const NOT_SERVED_NOTE: Note = {
  title: translated("note.card.not_served_title"),
  message: translated("note.card.not_served"),
};

/** For a user whose dashboard resources are in YAML, which only they can edit. */
export function addCardNote(url: string, hasOlderAddress: boolean): Note {
  const yaml = ["```yaml", "lovelace:", "  resources:", `    - url: ${url}`, "      type: module", "```"].join("\n");
  return {
    title: translated("note.card.add_title"),
    message: paragraphs(translated(hasOlderAddress ? "note.card.change_address" : "note.card.add"), yaml),
  };
}
