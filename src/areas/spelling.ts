import { INVISIBLE } from "../base/text.ts";

/** The key of the names that mean every area. */
export const EVERYWHERE = "*";

/** One key for all the spellings of a name. An apostrophe counts: `ג'ת` and `גת` are two places. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .replace(INVISIBLE, "")
    .replace(/[\u0591-\u05bd\u05bf-\u05c7\u064b-\u0652]/g, "")
    .toLowerCase()
    .replace(/['"`׳״‘’“”′″]+/g, "'")
    .replace(/\s+/g, " ")
    .replace(/ ?[-־‐–—−] ?/g, "-")
    .replace(/ ?, ?/g, ",")
    .trim()
    .replace(/^'(.*[^'])$/, "$1'")
    .replaceAll("איזור", "אזור")
    .replace(/([יו])\1/g, "$1");
}

const WHOLE_COUNTRY = new Set(["ברחבי הארץ", "כל הארץ", "רחבי הארץ", "בכל הארץ", "בכל רחבי הארץ"].map(fold));
const UNNAMED_PARTS = fold("בחלק מהאזורים בארץ");

export function meansWholeCountry(key: string): boolean {
  return WHOLE_COUNTRY.has(key);
}

/** False for "all over the country" and "in parts of the country", which the official list files under district Dan. */
export function isAreaName(name: string): boolean {
  const key = fold(name);
  return !meansWholeCountry(key) && key !== UNNAMED_PARTS;
}

/** For what people type: no marks or spaces at all. It is tried only when the exact spelling finds nothing. */
export function foldLoosely(name: string): string {
  return fold(name)
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/[ck]h/g, "h")
    .replace(/[cq]/g, "k")
    .replace(/t[sz]/g, "z")
    .replaceAll("ة", "ه")
    .replaceAll("ى", "ي");
}

const NO_PARTS: readonly string[] = [];

/** The villages of a merged area. After a hyphen, commas list a town's quarters, which may share a name with a village. */
export function partsOf(key: string): readonly string[] {
  const comma = key.indexOf(",");
  return comma < 0 || key.lastIndexOf("-", comma) >= 0 ? NO_PARTS : key.split(",");
}

/** The keys of the areas that this one may have been split from: `x` and `x-west` for `x-west-north`. */
export function wholesOf(key: string): readonly string[] {
  if (!key.includes("-")) return NO_PARTS;
  const pieces = key.split("-");
  return pieces.slice(1).map((_, index) => pieces.slice(0, index + 1).join("-"));
}

/** The town in a name of the form `town - quarter`. */
export function townOf(name: string): string | undefined {
  return /^(.+?)(?: [-–]|[-–] )/.exec(name)?.[1];
}
