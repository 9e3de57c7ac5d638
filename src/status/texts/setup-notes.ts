import { translated } from "../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";
import { asPlainText, type Note, paragraphs } from "../../base/note.ts";
import { translateCause } from "./causes.ts";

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

export function missingTrackersNote(ids: readonly string[]): Note | undefined {
  if (ids.length === 0) return undefined;
  return {
    title: translated("note.trackers.title"),
    message: asPlainText(translated("note.trackers.missing", { names: ids.join(", ") })),
  };
}

export function describeBrokerFault(cause: string, carriesSensors: boolean): Translated {
  return joinTranslated([
    translated("note.broker.fault", { cause: translateCause(cause) }),
    translated(carriesSensors ? "note.broker.sensors_stop" : "note.broker.rest_works"),
  ]);
}

export function brokerDownNote(fault: Translated): Note {
  return { title: translated("note.broker.title"), message: asPlainText(fault) };
}

export function commandRefusedNote(reason: Translated): Note {
  return { title: translated("note.refused_title"), message: asPlainText(reason) };
}
