import type { Language, Translated } from "../base/language.ts";
import type { Log } from "../base/log.ts";
import type { CommandResult } from "../views/contract.ts";

/** Logs why a command was refused, in English, and answers in the family's language. */
export function refuse(reason: Translated, { log, language }: { log: Log; language: Language }): CommandResult {
  log.warn(reason.en);
  return { ok: false, error: reason[language] };
}
