import { translated } from "./i18n.ts";
import { joinTranslated, type Translated, translate } from "./language.ts";
import { escapeMarkdown } from "./text.ts";

/** A notification in Home Assistant. The message is Markdown. The option `language` chooses which text is shown. */
export interface Note {
  title: Translated;
  message: Translated;
}

export const paragraphs = (...parts: (Translated | string | undefined | false)[]): Translated =>
  joinTranslated(parts, "\n\n");

/** For a text that holds the user's or the feed's words. */
export const asPlainText = (text: Translated): Translated => translate((language) => escapeMarkdown(text[language]));

/** A Markdown list of plain texts. */
export const bullets = (lines: readonly Translated[]): Translated =>
  joinTranslated(
    lines.map((line) => joinTranslated(["-", asPlainText(line)])),
    "\n",
  );

const MOST_LISTED = 12;

export function listed(names: readonly string[]): Translated {
  const count = names.length - MOST_LISTED;
  return joinTranslated([...names.slice(0, MOST_LISTED), count > 0 && translated("note.and_more", { count })], "; ");
}
