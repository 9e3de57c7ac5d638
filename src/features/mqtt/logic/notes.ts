import { translated } from "../../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../../base/language.ts";
import { asPlainText, type Note } from "../../../base/note.ts";
import { translateCause } from "../../../status/texts/causes.ts";

export function describeBrokerFault(cause: string, carriesSensors: boolean): Translated {
  return joinTranslated([
    translated("note.broker.fault", { cause: translateCause(cause) }),
    translated(carriesSensors ? "note.broker.sensors_stop" : "note.broker.rest_works"),
  ]);
}

export function brokerDownNote(fault: Translated): Note {
  return { title: translated("note.broker.title"), message: asPlainText(fault) };
}
