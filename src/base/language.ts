import { LOCALES } from "./locales.ts";

export type Language = keyof typeof LOCALES;
export const LANGUAGES = Object.keys(LOCALES) as [Language, ...Language[]];
export type Translated = Record<Language, string>;

/** Builds a text in every language, for one that is put together from translated parts. */
export function translate(text: (language: Language) => string): Translated {
  return Object.fromEntries(LANGUAGES.map((language) => [language, text(language)])) as Translated;
}

/** Joins translated parts. A plain string, such as a list of ids, is the same in every language. */
export function joinTranslated(
  parts: readonly (Translated | string | undefined | false)[],
  separator = " ",
): Translated {
  const given = parts.filter((part) => part !== undefined && part !== false);
  return translate((language) =>
    given.map((part) => (typeof part === "string" ? part : part[language])).join(separator),
  );
}

/** The Command names its areas in these, and the map's data lists the names in this order. */
export const NAME_LANGUAGES = ["he", "en", "ru", "ar"] as const;
export type NameLanguage = (typeof NAME_LANGUAGES)[number];
export type AreaNames = Record<NameLanguage, string>;

/** Whoever reads another language gets the areas' English names. */
export function nameLanguage(language: Language): NameLanguage {
  return NAME_LANGUAGES.find((known) => known === language) ?? "en";
}
