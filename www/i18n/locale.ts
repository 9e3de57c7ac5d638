import { type SentenceKey, t, type Values } from "../../src/base/i18n.ts";
import { LANGUAGES, type Language, NAME_LANGUAGES, nameLanguage } from "../../src/base/language.ts";

export interface Locale {
  code: Language;
  dir: "rtl" | "ltr";
  /** This language's position in `Names`. */
  index: number;
  t(key: SentenceKey, values?: Values): string;
}

const RIGHT_TO_LEFT = ["he", "ar", "fa", "ur", "yi"];

function localeOf(code: Language): Locale {
  const dir = RIGHT_TO_LEFT.includes(code) ? "rtl" : "ltr";
  return { code, dir, index: NAME_LANGUAGES.indexOf(nameLanguage(code)), t: (key, values) => t(code, key, values) };
}

const ENGLISH = localeOf("en");
const LOCALES = LANGUAGES.map((code) => (code === "en" ? ENGLISH : localeOf(code)));

/** The first of the viewer's languages that we have. */
export function localeFor(...tags: (string | null | undefined)[]): Locale {
  const codes = tags.map((tag) => tag?.toLowerCase().split("-")[0]?.replace("iw", "he"));
  return codes.flatMap((code) => LOCALES.filter((locale) => locale.code === code))[0] ?? ENGLISH;
}

const TIME = new Intl.DateTimeFormat("en-GB", { timeZone: "Asia/Jerusalem", hour: "2-digit", minute: "2-digit" });
const DATE = new Intl.DateTimeFormat("en-GB", { timeZone: "Asia/Jerusalem", day: "2-digit", month: "2-digit" });

/** Israel's time, with the date if that is not today. */
export function clockTime(iso: string, now: number): string {
  const time = Date.parse(iso);
  return DATE.format(time) === DATE.format(now) ? TIME.format(time) : `${DATE.format(time)} ${TIME.format(time)}`;
}
