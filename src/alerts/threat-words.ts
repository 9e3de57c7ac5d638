import { anyOf, phrase } from "./hebrew.ts";
import type { Threat } from "./threats.ts";

/** In order of precedence: a non-conventional missile is a missile too. */
const NAMES: readonly [Threat, RegExp][] = [
  ["nonconventional", phrase("בלתי קונבנציונלי|בלתי קונבנציונאלי|קונבנציונלי|קונבנציונאלי|קונבנציונליים")],
  ["infiltration", phrase("*מחבלים|*מחבל|*חמושים")],
  ["aircraft", phrase("*כלי טיס|*כלי הטיס|*כטבם|*כטבמים|*רחפן|*רחפנים")],
  ["rockets", phrase("*רקטות|*רקטה|*טילים|טיל|*מרגמה|*פצמר|*פצמרים")],
  ["earthquake", phrase("*רעידת אדמה|*רעידת האדמה|*רעידות אדמה|*רעידת|*רעש אדמה")],
  ["tsunami", phrase("*צונאמי|*צונמי")],
  ["radiological", phrase("*רדיולוגי|*רדיולוגית|*גרעיני|*קרינה|*רדיואקטיבי|*רדיואקטיביים|*רדיואקטיבית")],
  ["hazmat", phrase("*חומרים מסוכנים|*חומרים המסוכנים|*חומרים|*חומר מסוכן|*רעילים|*רעיל|*אמוניה")],
  ["other", phrase("*פיצוץ|הדף")],
];

/** Actions that only one threat calls for. Read as `other`, "go out to open ground" would become "take shelter". */
const ACTIONS: readonly [Threat, RegExp][] = [
  ["earthquake", phrase("צאו|לצאת|יציאה|הישארו|להישאר|שהו|לשהות|שהייה", "*שטח פתוח|*שטח הפתוח")],
  ["tsunami", phrase("מחוף|מהחוף|מחופי|מהחופים|לחוף|לחופי|לחופים|מהים|מקו החוף")],
  ["hazmat", phrase("*מזגן|*מזגנים")],
  ["infiltration", phrase("*מסתור|הסתתרו|להסתתר")],
];

export const THREAT_WORDS = anyOf(...NAMES.map(([, words]) => words));

/** Both take a normalised text. */
export function threatNamedIn(text: string): Threat | undefined {
  return NAMES.find(([, words]) => words.test(text))?.[0];
}

export function threatImpliedBy(text: string): Threat | undefined {
  return ACTIONS.find(([, words]) => words.test(text))?.[0];
}
