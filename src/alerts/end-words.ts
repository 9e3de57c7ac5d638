import { anyOf, clausesOf, normalise, phrase, without } from "./hebrew.ts";
import { THREAT_WORDS, threatImpliedBy, threatsNamedIn } from "./threat-words.ts";
import type { Threat } from "./threats.ts";

const MAY_COME_OUT = anyOf(
  phrase("ניתן|אפשר|מותר|יכולים|רשאים", "לצאת|לחזור|לשוב"),
  phrase("*חזרה לשגרה|*חזרה למבנים|*חזרה לבתים|יציאה ממרחב|יציאה מהמרחב"),
);
const HAS_ENDED = anyOf(
  phrase("הסתיים|הסתיימה|סיום|הוסר|הוסרה|הסרת|חלף|חלפה|שלילת|נשלל|נשללה|התרעת שווא|אזעקת שווא"),
  phrase("ביטול ההתרעה|ביטול התרעה|ביטול התרעת|ביטול אזהרת|ביטול האזהרה|ההתרעה בוטלה|האזהרה בוטלה"),
);
const OVER = anyOf(MAY_COME_OUT, HAS_ENDED);

/** Anything that makes "it is over" less than a statement: a negation, a condition, a time to come, an exception. */
const DOUBT = phrase(
  "לא|שלא|אין|שאין|אינו|אינה|אינם|איננו|איננה|אי אפשר|ללא אישור|טרם|בטרם|אסור|אסורה|אל|עדיין|המתינו|להמתין|" +
    "יהיה|בהמשך|עד|כאשר|אם|האם|רק|בלבד|לאחר|אחרי|לפני|בעוד|בתום|עם|לקראת|בקרוב|צפוי|צפויה|ייתכן|שייתכן|כנראה|הנראה|" +
    "דקות|שעות|בשעה|מחר|כמעט|חלקי|חלקית|בחלק|למעט|מלבד|חוץ|נמשך|נמשכת|ממשיך|ממשיכה|בתוקף|מסכנת|מסוכנת|" +
    "שגויה|בטעות|שמועות|תתאפשר|נבדק|נבדקת|תיקון|בוטל|מבוטלת",
);
/** What follows lifts an instruction, and negates nothing that stands before it. */
const NO_NEED = new RegExp(`${phrase("אין צורך").source}.*`);
/** "In the areas ...", or "has ended in ...", to the end of the clause. */
const WHERE = new RegExp(`${phrase("באזור|באזורים|ביישוב|ביישובים").source}.*|(?<=${normalise("הסתיים")}) ב.*`);

/** Words that can stand beside "it is over" and add nothing to it. */
const FILLER = phrase(
  "*אירוע|*סכנה|סכנת|*חשש|*איום|*התרעה|*התרעת|*אזהרה|*אזהרת|*אזעקה|*הנחיה|*הנחיות|*צורך|עדכון|מבזק|*הודעה|פיקוד|העורף|מעדכן|" +
    "*שהייה|לשהות|בסמיכות|בסמוך|בקרבת|*מרחב|*מרחבים|*מוגן|*מוגנים|מהממד|*מקלטים|*מבנה|*מבנים|*בתים|*בית|*הסתגרות|*שגרה|מלאה|" +
    "*חוף|*חופים|הים|*שוהים|*תושבים|כעת|עכשיו|באזורך|באזורכם|הבאים|של|על|בעקבות|*ירי|*חדירת|*חדירה|*דליפת|עוין|העוין|חזק|" +
    "במפעל|בקרייה|במרכז|למחקר|בנגב|בשורק|מלבנון|מאיראן|מתימן|מעזה|מסוריה|מעיראק",
);
/** "The fire event has ended" may end an alert that we could not name. "The fault in the sirens has ended" may not. */
const NAMED_EVENT = new RegExp(`^(?:(?:${HAS_ENDED.source}) )?${phrase("אירוע|סכנת").source}`);

/** What may follow an end without changing what has ended. */
const ADVICE = phrase("הישארו|להישאר|שהו|לשהות|שהייה|התרחקו|להתרחק|היזהרו|עקבו|לעקוב|הישמעו|להישמע|פעלו|לפעול");

function unknownWordsIn(clause: string): string {
  return [WHERE, OVER, THREAT_WORDS, FILLER].reduce(without, clause);
}

/** A title that says "it is over", split around the clause that says so. */
interface EndTitle {
  subject: string;
  statement: string;
  rest: string[];
}

/** Undefined unless the title states an end, with no doubt in it. */
function splitEndTitle(title: string): EndTitle | undefined {
  const clauses = clausesOf(title).map((clause) => without(clause, NO_NEED));
  if (title.includes("?") || clauses.some((clause) => DOUBT.test(clause))) return undefined;
  const at = clauses.findIndex((clause) => OVER.test(clause));
  const statement = clauses[at];
  return statement ? { subject: clauses.slice(0, at).join(" "), statement, rest: clauses.slice(at + 1) } : undefined;
}

/** "Fire - the event is over" must not pass for the end of a rocket alert. */
function isAboutSomethingElse({ subject, statement, rest }: EndTitle): boolean {
  // What follows "in the areas" is their list.
  const remarks = WHERE.test(statement) ? [] : rest.filter((clause) => !ADVICE.test(clause));
  return [subject, ...remarks].some((clause) => unknownWordsIn(clause) !== "");
}

/** What a title says is over: one threat, or `general` for a general all-clear. Undefined if it ends nothing. */
export function whatEndsIn(title: string): Threat | "general" | undefined {
  const parts = splitEndTitle(title);
  if (!parts) return undefined;
  const { subject, statement, rest } = parts;
  const [threat] = threatsNamedIn([subject, statement, ...rest.filter((clause) => OVER.test(clause))].join(" "));
  // "The rocket fire has ended - suspected infiltration" is no time to come out.
  if (threatsNamedIn(rest.join(" ")).some((other) => other !== threat)) return undefined;
  // "You may come out when told to" has a word that we do not know, and such a word can turn the meaning round.
  if (unknownWordsIn(statement)) return !threat && NAMED_EVENT.test(statement) ? "other" : undefined;
  return threat ?? threatImpliedBy(statement) ?? (isAboutSomethingElse(parts) ? "other" : "general");
}

/** It speaks of an end, if only to deny it. */
export function mentionsAnEnd(title: string): boolean {
  return OVER.test(normalise(title));
}
