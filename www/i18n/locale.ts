import { type SentenceKey, t, type Values } from "../../src/base/i18n.ts";
import { ar } from "./ar.ts";
import { en, type Strings } from "./en.ts";
import { he } from "./he.ts";
import { ru } from "./ru.ts";

export interface Locale {
  code: "he" | "en" | "ru" | "ar";
  dir: "rtl" | "ltr";
  /** This language's position in `Names`. */
  index: number;
  strings: Strings;
  t(key: SentenceKey, values?: Values): string;
}

const ENGLISH: Locale = { code: "en", dir: "ltr", index: 1, strings: en, t: (key, values) => t("en", key, values) };
const LOCALES: readonly Locale[] = [
  { code: "he", dir: "rtl", index: 0, strings: he, t: (key, values) => t("he", key, values) },
  ENGLISH,
  { code: "ru", dir: "ltr", index: 2, strings: ru, t: (key, values) => t("ru", key, values) },
  { code: "ar", dir: "rtl", index: 3, strings: ar, t: (key, values) => t("ar", key, values) },
];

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
