import { IntlMessageFormat } from "intl-messageformat";
import { type Language, type Translated, translate } from "./language.ts";
import { LOCALES, type SentenceKey } from "./locales.ts";

export type { SentenceKey };

/** What fills a sentence's placeholders. A value may itself be translated. It is never read as ICU. */
export type Values = Record<string, string | number | boolean | Translated>;

const formats = new Map<string, IntlMessageFormat>();

function formatOf(language: Language, text: string): IntlMessageFormat {
  const id = `${language} ${text}`;
  // Arabic is written with 0 to 9 in Israel. `<` is no markup here.
  const format =
    formats.get(id) ?? new IntlMessageFormat(text, `${language}-u-nu-latn`, undefined, { ignoreTag: true });
  formats.set(id, format);
  return format;
}

/** A sentence of `locales/`. One that the language lacks is given in English. */
export function t(language: Language, key: SentenceKey, values: Values = {}): string {
  const text = LOCALES[language][key] ?? LOCALES.en[key] ?? key;
  const own = Object.entries(values).map(([name, value]) => [
    name,
    typeof value === "object" ? value[language] : value,
  ]);
  return String(formatOf(language, text).format(Object.fromEntries(own)));
}

/** The same in every language, for a text whose reader is not known yet. */
export function translated(key: SentenceKey, values?: Values): Translated {
  return translate((language) => t(language, key, values));
}
