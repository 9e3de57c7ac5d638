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

/** The town in a name of the form `town - quarter`. */
export function townOf(name: string): string | undefined {
  return /^(.+?)(?: [-–]|[-–] )/.exec(name)?.[1];
}
