import type { Language } from "../../../base/language.ts";

/** Google Translate still calls Hebrew `iw`. Most other voices add a region, as in `he-IL`. */
export function voiceLanguage(offered: readonly string[], language: Language): string | undefined {
  const names = language === "he" ? ["he", "iw"] : [language];
  const matches = offered.filter((code) => names.includes(code.toLowerCase().split(/[-_]/)[0] ?? ""));
  return matches.find((code) => names.includes(code)) ?? matches.find((code) => /US$/i.test(code)) ?? matches[0];
}

/** The one that the user's assistant speaks with, if any. Piper's `low` voices slur, and its `high` ones are slow. */
export function chooseSpeaker(offered: readonly string[], inUse: readonly unknown[]): string | undefined {
  return offered.find((id) => inUse.includes(id)) ?? offered.find((id) => id.endsWith("-medium")) ?? offered[0];
}
