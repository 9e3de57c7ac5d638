export const LANGUAGES = ["he", "en", "ru", "ar"] as const;
export type Language = (typeof LANGUAGES)[number];
export type Translated = Record<Language, string>;

/** Builds a text in every language, for one that is put together from translated parts. */
export function translate(text: (language: Language) => string): Translated {
  return { he: text("he"), en: text("en"), ru: text("ru"), ar: text("ar") };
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
