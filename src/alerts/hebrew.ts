const FINAL_LETTERS: Readonly<Record<string, string>> = { ך: "כ", ם: "מ", ן: "נ", ף: "פ", ץ: "צ" };

/** A vowel letter that spelling may leave out. These stay: a final ו, יו as in איום (else אם, "if"), and עוד (else עד). */
const OPTIONAL_VOWEL = /(?<!\p{L})ו|י(?!ו)|(?<!י|(?<!\p{L})[בו]?ע(?=וד))ו(?=\p{L})/gu;

/**
 * A text without its vowel letters, final forms and punctuation. The Command's spelling drifts in just those:
 * `הארוע  הסתיים` and `האירוע הסתיים` come out the same. The prefix ו ("and") disappears too.
 */
export function normalise(text: string): string {
  return text
    .replace(/[\p{M}'"׳״]/gu, "")
    .replace(OPTIONAL_VOWEL, "")
    .replace(/[ךםןףץ]/g, (final) => FINAL_LETTERS[final] ?? final)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A text's clauses, normalised. They end at punctuation, at a dash, and at "but". */
export function clausesOf(text: string): string[] {
  return text
    .split(/[.,:;!\n]|\s[-–—]|[-–—]\s|\s(?:אך|אבל)\s/)
    .map(normalise)
    .filter((clause) => clause !== "");
}

/** The letters that Hebrew joins to the front of a word: the, in, to, from, that. */
const PREFIXES = "[הבלמש]{0,2}";

function alternatives(choices: string): string {
  const words = choices.split("|").map((choice) => {
    const pattern = normalise(choice);
    return choice.startsWith("*") ? PREFIXES + pattern : pattern;
  });
  return `(?:${words.join("|")})`;
}

/**
 * Finds whole words in a normalised text. Each argument lists choices, as in `"ניתן|אפשר"`, and the next must follow
 * with at most two words between. A choice that starts with `*` may have prefixes: `*מרחב` finds `למרחב`.
 */
export function phrase(...parts: string[]): RegExp {
  return new RegExp(`(?<=^| )${parts.map(alternatives).join("(?: \\S+){0,2}? ")}(?= |$)`);
}

export function anyOf(...phrases: RegExp[]): RegExp {
  return new RegExp(phrases.map(({ source }) => source).join("|"));
}

/** The text with every match taken out. */
export function without(text: string, words: RegExp): string {
  return text.replace(new RegExp(words, "g"), "").replace(/ +/g, " ").trim();
}
