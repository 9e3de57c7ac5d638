export const LANGUAGES = ["he", "en", "ru", "ar"] as const;
export type Language = (typeof LANGUAGES)[number];
export type Translated = Record<Language, string>;
