import { anyOf, normalise, phrase, without } from "./hebrew.ts";
import { threatNamedIn } from "./threat-words.ts";
import type { Threat } from "./threats.ts";

const MAY_COME_OUT = anyOf(
  phrase("ניתן|אפשר|מותר|יכולים|רשאים", "לצאת|לחזור|לשוב"),
  phrase("*חזרה לשגרה|*חזרה למבנים|*חזרה לבתים|יציאה ממרחב|יציאה מהמרחב"),
);
const HAS_ENDED = phrase(
  "הסתיים|הסתיימה|סיום|הוסר|הוסרה|הסרת|חלף|חלפה|שלילת|נשלל|נשללה|ביטול|בוטלה|התרעת שווא|אזעקת שווא",
);
const OVER = anyOf(MAY_COME_OUT, HAS_ENDED);

/** Anything that makes "it is over" less than a statement: a negation, a condition, a time to come, an exception. */
const DOUBT = phrase(
  "לא|שלא|אין|שאין|אינו|אינה|אינם|איננו|איננה|אי אפשר|ללא אישור|טרם|בטרם|אסור|אסורה|אל|עדיין|" +
    "יהיה|בהמשך|עד|כאשר|אם|האם|רק|לאחר|אחרי|לפני|בעוד|בתום|עם|לקראת|בקרוב|צפוי|צפויה|ייתכן|שייתכן|כנראה|הנראה|דקות|שעות|בשעה|מחר|" +
    "כמעט|חלקי|חלקית|בחלק|למעט|מלבד|חוץ|נמשך|נמשכת|ממשיך|ממשיכה|בתוקף|מסכנת|מסוכנת|שגויה|בטעות|שמועות|תתאפשר|נבדק|נבדקת",
);
/** What follows lifts an instruction, and negates nothing that stands before it. */
const NO_NEED = new RegExp(`${phrase("אין צורך").source}.*`);
/** "Cancellation of the permission to come out" is an end of an end. */
const WITHDRAWN = phrase("ביטול|בוטלה|בוטל|תיקון", "*הודעת|*הודעה|*הנחיה|*הנחיית|*אישור|*סיום|*יציאה|*חזרה");

/** Words that can stand beside "it is over" without saying what is. */
const FILLER = phrase(
  "*אירוע|*אירועים|*סכנה|*חשש|*איום|*התרעה|*התרעת|*אזעקה|*הנחיה|*הנחיות|עדכון|מבזק|*הודעה|פיקוד|העורף|מעדכן|" +
    "*שהייה|בסמיכות|בסמוך|*מרחב|*מרחבים|*מוגן|*מוגנים|*שוהים|*תושבים|כעת|עכשיו|באזורך|באזורכם|באזורים|הבאים",
);
/** An event or a danger can be one that we alerted for. A fault in the sirens, or an exercise, cannot. */
const AN_EVENT = phrase("*אירוע|*סכנה|סכנת|*חשש|*איום|*התרעה|*התרעת|*אזהרה|*אזהרת");

/** What is said to be over: the words before the verb, or after it in "end of ...". */
function subjectOf(text: string): string {
  const verb = OVER.exec(text);
  if (!verb) return "";
  const before = without(text.slice(0, verb.index), FILLER);
  const isSubjectAfter = HAS_ENDED.test(verb[0]) && !AN_EVENT.test(text.slice(0, verb.index));
  if (before || !isSubjectAfter) return before;
  const [after = ""] = text.slice(verb.index + verb[0].length).split(MAY_COME_OUT);
  return without(after, FILLER);
}

/** If the title plainly says that it is over: for which threat, or null for a general all-clear. */
export function endIn(title: string): { threat: Threat | null } | undefined {
  const text = without(normalise(title), NO_NEED);
  if (!OVER.test(text) || DOUBT.test(text) || WITHDRAWN.test(text) || title.includes("?")) return undefined;
  const named = threatNamedIn(text);
  if (named) return { threat: named };
  if (subjectOf(text) === "") return { threat: null };
  // "Fire - the event is over" must not pass for the end of a rocket alert.
  return AN_EVENT.test(text) || MAY_COME_OUT.test(text) ? { threat: "other" } : undefined;
}

/** It speaks of an end, if only to deny it. */
export function mentionsAnEnd(title: string): boolean {
  return OVER.test(normalise(title));
}
