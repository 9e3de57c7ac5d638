import { THREATS, type Threat } from "../../../alerts/threats.ts";
import { t } from "../../../base/i18n.ts";
import type { Language } from "../../../base/language.ts";

function phrasesIn(language: Language): { test: string; threats: Record<Threat, string> } {
  const threats = THREATS.map((threat) => [threat, t(language, `status.threat.${threat}`)]);
  return { test: t(language, "status.test"), threats: Object.fromEntries(threats) };
}

/** For the alarms' texts, until they use the keys themselves. */
export const PHRASES = { he: phrasesIn("he"), en: phrasesIn("en"), ru: phrasesIn("ru"), ar: phrasesIn("ar") };
