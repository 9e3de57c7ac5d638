import { translated } from "../../../base/i18n.ts";
import type { Note } from "../../../base/note.ts";

/** Another program has written on these entities of ours. */
export function otherWriterNote(ids: readonly string[]): Note {
  const list = ids.map((id) => `\`${id}\``).join(", ");
  return { title: translated("note.other_writer.title"), message: translated("note.other_writer.message", { list }) };
}
