import { type SentenceKey, t, type Values } from "../../src/base/i18n.ts";
import type { Language } from "../../src/base/language.ts";

export interface Locale {
  code: Language;
  dir: "rtl" | "ltr";
  /** This language's position in `Names`. */
  index: number;
  t(key: SentenceKey, values?: Values): string;
}

function localeOf(code: Language, dir: Locale["dir"], index: number): Locale {
  return { code, dir, index, t: (key, values) => t(code, key, values) };
}

const ENGLISH = localeOf("en", "ltr", 1);
const LOCALES = [localeOf("he", "rtl", 0), ENGLISH, localeOf("ru", "ltr", 2), localeOf("ar", "rtl", 3)];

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
