import { translated } from "../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";
import { bullets, type Note, paragraphs } from "../../base/note.ts";

interface Fault {
  option: string;
  problem: string;
}

/** The problem is in English, and names the option. So an English reader needs nothing around it. */
export function describeFault({ option, problem }: Fault): Translated {
  return { ...translated("note.options.fault", { option, problem }), en: problem };
}

export function badOptionsNote(faults: readonly Fault[]): Note | undefined {
  if (faults.length === 0) return undefined;
  return {
    title: translated("note.options.title"),
    message: paragraphs(bullets(faults.map(describeFault)), translated("note.options.correct")),
  };
}

/** Leads a notification with the way to the page. `url` is not known in the first moments. */
export function withSetUpLink(note: Note, url: string | undefined, nothingRings: boolean): Note {
  const link = url !== undefined && translated("note.setup.link", { url });
  if (!nothingRings) return { ...note, message: paragraphs(note.message, link) };
  return { ...note, message: paragraphs(joinTranslated([translated("note.setup.nothing_rings"), link]), note.message) };
}
