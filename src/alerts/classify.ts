import { CATEGORIES, LIVE_MESSAGE, type NumberSays, TEST_MARK } from "./categories.ts";
import type { Meaning } from "./message.ts";
import { THREATS, type Threat } from "./threats.ts";

const FINALS: Readonly<Record<string, string>> = { ך: "כ", ם: "מ", ן: "נ", ף: "פ", ץ: "צ" };

/** Words without their vowel letters, final forms and punctuation, since the wording drifts in just those. */
function skeleton(text: string): string {
  const letters = text.replace(/[\p{M}'"׳״יו]/gu, "").replace(/[ךםןףץ]/g, (final) => FINALS[final] ?? final);
  return letters.replace(/[^\p{L}\p{N}]+/gu, " ").trim();
}

/** Matches any of the phrases as whole words, behind the given prefix letters. */
function phrases(list: string[], prefix = ""): RegExp {
  return new RegExp(`(?:^| )${prefix}(?:${list.map(skeleton).join("|")})(?= |$)`);
}

const ATTACHED = "[הבלמש]{0,2}";
const OVER = phrases(["הסתיים", "הסתיימה", "החשש הוסר", "הוסר החשש", "ניתן לצאת", "סיום שהייה", "סיום השהייה"]);
/** Anything that makes "it is over" less than a statement. */
const DOUBT = phrases(
  [
    "לא",
    "אין",
    "אינו",
    "אינה",
    "איננו",
    "טרם",
    "בטרם",
    "אסור",
    "עד",
    "כאשר",
    "אם",
    "האם",
    "לאחר",
    "כמעט",
    "היכנסו",
    "רק",
    "בעוד",
    "בתום",
    "אחרי",
    "לפני",
    "דקות",
    "חלקית",
    "למעט",
    "נמשך",
    "נמשכת",
  ],
  "ש?",
);
const STAY = phrases(["להמשיך לשהות", "המשיכו לשהות", "אין לצאת", "אסור לצאת", "להישאר במרחב", "הישארו במרחב"]);
const KNOWN_STAYS = ["יש להמשיך לשהות במרחב המוגן", "חדירת מחבלים - אין לצאת מהמרחב המוגן"].map(skeleton);
/** What follows lifts an instruction, and negates nothing that stands before it. */
const NO_NEED = new RegExp(`${skeleton("אין צורך")}.*`);
const PRE_ALERT = phrases(["בדקות הקרובות צפויות", "התקרבו למרחב", "בסמיכות למרחב", "התרעה מקדימה"]);
const MEMORIAL = phrases(["יום הזיכרון", "צפירת זיכרון", "צפירת דומייה", "יום השואה"], ATTACHED);
const NOTICES = ["הישמעו להנחיות פיקוד העורף", "פיקוד העורף מעדכן", "עדכון"].map(skeleton);
const COMPANION = new RegExp(
  `^${skeleton("היכנסו")}( ${skeleton("מייד")}ת?)? ${skeleton("למרחב")} ה?${skeleton("מוגן")}$`,
);
const SIRENS = new Map(THREATS.map((threat) => [skeleton(CATEGORIES[threat].title), threat]));
const THREAT_WORDS: readonly [Threat, RegExp][] = [
  ["nonconventional", phrases(["קונבנציונלי", "קונבנציונאלי"])],
  ["infiltration", phrases(["מחבלים", "מחבל"], ATTACHED)],
  ["aircraft", phrases(["כלי טיס", "כלי הטיס", "כטבם"], ATTACHED)],
  ["rockets", phrases(["רקטות", "טילים"], ATTACHED)],
  ["earthquake", phrases(["רעידת"], ATTACHED)],
  ["tsunami", phrases(["צונאמי"], ATTACHED)],
  ["hazmat", phrases(["חומרים"], ATTACHED)],
  ["radiological", phrases(["רדיולוגי"], ATTACHED)],
];
/** Words that can stand before "it is over" without saying what is. */
const FILLER = new Set(
  skeleton("האירוע אירוע עדכון מבזק הודעה פיקוד העורף מעדכן השהייה בסמיכות למרחב במרחב המוגן").split(" "),
);
const ENDED_EVENT = new RegExp(`${skeleton("הסתיים אירוע")} .`);

export function threatNamedIn(text: string): Threat | null {
  const bones = skeleton(text);
  return THREAT_WORDS.find(([, words]) => words.test(bones))?.[0] ?? null;
}

export function saysItIsOver(text: string): boolean {
  const bones = skeleton(text).replace(NO_NEED, "");
  return OVER.test(bones) && !DOUBT.test(bones) && !STAY.test(bones) && !text.includes("?");
}

/** The end of something that we cannot name must not pass for the end of everything. */
function hasUnknownSubject(bones: string): boolean {
  const before = bones.slice(0, bones.search(OVER)).split(" ");
  return before.some((word) => word && !FILLER.has(word)) || ENDED_EVENT.test(bones);
}

/** The one place where titles are read. The title decides first and the number second; a drill's number is final. */
export function classify(title: string, number: NumberSays): Meaning | "drill" {
  if (number === "drill" || /^\P{L}*תרגיל/u.test(title)) return "drill";
  const bones = skeleton(title);
  const named = threatNamedIn(title);
  const numbered = number === "notice" || number === "pre_alert" ? undefined : number;

  if (saysItIsOver(title)) return { type: "all_clear", threat: named ?? (hasUnknownSubject(bones) ? "other" : null) };
  if (PRE_ALERT.test(bones.replace(NO_NEED, ""))) return { type: "pre_alert", threat: null };
  // Under a threat's number, only a title that we know may make a message less than a siren.
  if (numbered ? KNOWN_STAYS.includes(bones) : STAY.test(bones.replace(NO_NEED, ""))) {
    return { type: "notice", threat: named, nuance: "stay" };
  }
  const isMemorial = MEMORIAL.test(bones) && !named && (numbered ?? "nonconventional") === "nonconventional";
  if (NOTICES.includes(bones) || isMemorial) return { type: "notice", threat: null };
  if (COMPANION.test(bones)) return { type: "alert", threat: numbered ?? "other", nuance: "companion" };
  const siren = SIRENS.get(bones);
  if (siren) return { type: "alert", threat: siren === "other" ? (numbered ?? siren) : siren };

  if (number === "pre_alert") return { type: "pre_alert", threat: null };
  if (number === "notice") return { type: "notice", threat: null };
  return { type: "alert", threat: numbered ?? named ?? "other" };
}

/** A siren whose title says no more than its threat, so that a translation of the threat loses nothing. */
export function isFamiliarSiren(title: string): boolean {
  const bones = skeleton(title.replace(TEST_MARK, ""));
  return SIRENS.has(bones) || COMPANION.test(bones);
}

export function liveNumberOf({ type, threat }: Meaning): number {
  return type === "alert" ? CATEGORIES[threat ?? "other"].live : LIVE_MESSAGE;
}

const NUMBER_WORDS: Readonly<Record<string, number>> = { חמש: 5, עשר: 10, עשרים: 20, שלושים: 30 };

/** "Within two minutes" and "two minutes to get there" are not time to stay. */
const MINUTES =
  /(?<!(?:תוך|בעוד|לכם)\s+(?:כ-?)?)((?<![\d.,])\d{1,3}|(?<!\S)(?:חמש|עשרים|עשר|שלושים))\s*דק(?:ות|['׳])(?!\s+לה(?:גיע|געה|יכנס))/;

export function minutesIn(desc: string): number {
  const found = MINUTES.exec(desc.replace(/\s+/g, " "));
  const count = found?.[1] ?? "0";
  return NUMBER_WORDS[count] ?? Number(count);
}
