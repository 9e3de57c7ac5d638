import { translated } from "../../../base/i18n.ts";
import { joinTranslated } from "../../../base/language.ts";
import { type Note, paragraphs } from "../../../base/note.ts";

/** Leads a notification with the way to the page. `url` is not known in the first moments. */
export function withSetUpLink(note: Note, url: string | undefined, nothingRings: boolean): Note {
  const link = url !== undefined && translated("note.setup.link", { url });
  if (!nothingRings) return { ...note, message: paragraphs(note.message, link) };
  return { ...note, message: paragraphs(joinTranslated([translated("note.setup.nothing_rings"), link]), note.message) };
}
