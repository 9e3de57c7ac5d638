import type { Language, Translated } from "../base/language.ts";
import type { CommandResult } from "./contract.ts";

/** Logs why a command was refused, in English, and answers in the family's language. */
export function refuseCommand(
  reason: Translated,
  { log, language }: { log: { warn(line: string): void }; language: Language },
): CommandResult {
  log.warn(reason.en);
  return { ok: false, error: reason[language] };
}
