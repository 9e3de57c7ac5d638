import ar from "../../locales/ar.json" with { type: "json" };
import en from "../../locales/en.json" with { type: "json" };
import he from "../../locales/he.json" with { type: "json" };
import ru from "../../locales/ru.json" with { type: "json" };

export type SentenceKey = keyof typeof en;

/** Every language that we have. A new one is added here. */
const FILES = { he, en, ru, ar };

export const LOCALES: Record<keyof typeof FILES, Partial<Record<SentenceKey, string>>> = FILES;
