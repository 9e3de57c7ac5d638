import { translated } from "../../../base/i18n.ts";
import { bullets, type Note, paragraphs } from "../../../base/note.ts";
import type { OptionFault } from "../../../options/types.ts";
import { describeFault } from "../../../status/texts/option-notes.ts";

export function badOptionsNote(faults: readonly OptionFault[]): Note | undefined {
  if (faults.length === 0) return undefined;
  return {
    title: translated("note.options.title"),
    message: paragraphs(bullets(faults.map(describeFault)), translated("note.options.correct")),
  };
}
