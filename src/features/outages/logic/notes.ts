import { translated } from "../../../base/i18n.ts";
import { joinTranslated } from "../../../base/language.ts";
import { asPlainText, type Note, paragraphs } from "../../../base/note.ts";
import { likelyCause } from "../../../status/texts/causes.ts";

const GOES_AWAY = translated("note.outage.goes_away");

export function blindNote(cause: string): Note {
  return {
    title: translated("note.outage.blind_title"),
    message: paragraphs(
      asPlainText(likelyCause(cause)),
      joinTranslated([translated("note.rely_on_sirens"), GOES_AWAY]),
    ),
  };
}

/** The sources whose failure would otherwise go unseen. Each name also begins its `_url` option. */
export const QUIET_SOURCES = ["archive", "areas", "shapes"] as const;

export function outageNote(source: (typeof QUIET_SOURCES)[number], cause: string): Note {
  const remedy = translated("note.outage.moved", { option: `\`${source}_url\`` });
  return {
    title: translated(`note.outage.title.${source}`),
    message: paragraphs(
      translated(`note.outage.loss.${source}`),
      asPlainText(likelyCause(cause)),
      joinTranslated([remedy, GOES_AWAY]),
    ),
  };
}
