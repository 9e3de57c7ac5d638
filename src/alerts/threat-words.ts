import { anyOf, phrase } from "./hebrew.ts";
import type { Threat } from "./threats.ts";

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

/** The first of each pair is a kind of the second: a non-conventional missile is a missile too. */
const MORE_EXACT: readonly [Threat, Threat][] = [
  ["nonconventional", "rockets"],
  ["radiological", "hazmat"],
];

/** Actions that only one threat calls for. Read as `other`, "go out to open ground" would become "take shelter". */
const ACTIONS: readonly [Threat, RegExp][] = [
  ["earthquake", phrase("צאו|לצאת|יציאה|הישארו|להישאר|שהו|לשהות|שהייה", "*שטח פתוח|*שטח הפתוח")],
  ["earthquake", phrase("לחזור|לשוב|תחזרו|*חזרה", "למבנים")],
  ["tsunami", phrase("מחוף|מהחוף|מחופי|מהחופים|לחוף|לחופי|לחופים|מהים|מקו החוף")],
  ["hazmat", phrase("*מזגן|*מזגנים")],
  ["infiltration", phrase("*מסתור|הסתתרו|להסתתר")],
];

/** In "after the earthquake - a tsunami warning", the earthquake is only the cause. */
const CAUSE = phrase("בעקבות|עקב|בשל|כתוצאה|לאחר");

export const THREAT_WORDS = anyOf(...NAMES.map(([, words]) => words));

/** The threats that a normalised text names, the one that it is about first. */
export function threatsNamedIn(text: string): Threat[] {
  const found = NAMES.map(([threat, words]) => ({ threat, at: text.search(words) })).filter(({ at }) => at >= 0);
  found.sort((a, b) => a.at - b.at);
  const causeAt = text.search(CAUSE);
  const cause = causeAt < 0 ? undefined : found.find(({ at }) => at > causeAt);
  const named = [...found.filter((one) => one !== cause), ...(cause ? [cause] : [])].map(({ threat }) => threat);
  return named.filter((threat) => !MORE_EXACT.some(([exact, wide]) => wide === threat && named.includes(exact)));
}

export function threatImpliedBy(text: string): Threat | undefined {
  return ACTIONS.find(([, words]) => words.test(text))?.[0];
}
