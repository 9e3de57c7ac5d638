import alarms from "../../locales/drafts/alarms.json" with { type: "json" };
import lead from "../../locales/drafts/lead.json" with { type: "json" };
import notes from "../../locales/drafts/notes.json" with { type: "json" };
import page from "../../locales/drafts/page.json" with { type: "json" };
import readiness from "../../locales/drafts/readiness.json" with { type: "json" };
import rules from "../../locales/drafts/rules.json" with { type: "json" };
import sound from "../../locales/drafts/sound.json" with { type: "json" };
import type { Language, Translated } from "./language.ts";

const DRAFTS = { ...alarms, ...sound, ...readiness, ...page, ...rules, ...notes, ...lead };

export type SentenceKey = keyof typeof DRAFTS;

function inLanguage(language: Language): Record<string, string> {
  return Object.fromEntries(Object.entries<Translated>(DRAFTS).map(([key, texts]) => [key, texts[language]]));
}

/** The files of `locales/`. */
export const LOCALES: Record<Language, Partial<Record<SentenceKey, string>>> = {
  he: inLanguage("he"),
  en: inLanguage("en"),
  ru: inLanguage("ru"),
  ar: inLanguage("ar"),
};
