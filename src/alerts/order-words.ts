import { anyOf, clausesOf, normalise, phrase, without } from "./hebrew.ts";

const INDOORS = "*מרחב|*מרחבים|בממד|לממד|*מקלט|*מקלטים|*מבנה|*מבנים|בבית|בבתים|לבית|לבתים|*מסתור|*מחסה|*חדר";
const BE_THERE = "שהו|לשהות|שהייה|השהייה|הישארו|להישאר|הישארות";
const COME_OUT = "לצאת|תצאו|לשוב|תשובו|לחזור|תחזרו|לעזוב";

/** "In case of a siren, enter the shelter" orders nothing now. The rest of such a sentence is left out. */
const CONDITION = anyOf(
  phrase("במקרה|במידה|כאשר|בהישמע|כשנשמעת|כשתישמע|כשתתקבל"),
  // "Even if you heard no siren" and "if you are outside" do order something now.
  new RegExp(`(?<!${normalise("גם")} )${phrase("אם").source}(?! ${phrase("אתם|הנכם").source})`),
  phrase("בעת|עם קבלת|עם הישמע|בקבלת|בזמן|בשעת", "*התרעה|*אזעקה|*צופר|הנחיה|רעידת|ירי"),
);

/** Near the shelter, that is. "Stay in the safe room, next to an inner wall" is an order to stay. */
export const KEEP_NEAR = anyOf(
  phrase(
    BE_THERE,
    "בסמוך|סמוך|בסמיכות|בקרבת|בקרבה|קרוב|קרובים|ליד|בטווח",
    "*מרחב|*מרחבים|*ממד|*מקלט|*מיגון|אליו|אליהם|לו",
  ),
  phrase(BE_THERE, "בקרבתו|בקרבתם|בסביבתו|בסביבתם|לידו|לידם"),
  new RegExp(`${phrase(BE_THERE, "בסמוך|בסמיכות|בקרבת מקום|בקרבה|קרוב|קרובים").source}$`),
);

/** The ו of "and" is gone from a normalised text, so "come out and stay near" would read as "come out of staying near". */
const COME_OUT_AND_STAY_NEAR = `${phrase("יציאה|לצאת").source} (?:${KEEP_NEAR.source})`;

/** "No need to stay near" and "end of the stay in the shelter" hold an order's words, and order nothing. */
const LIFTED = new RegExp(
  `(?!${COME_OUT_AND_STAY_NEAR})${phrase("אין צורך|אינם צריכים|אינכם צריכים|אינכם נדרשים|לא נדרש|לא נדרשת|סיום|הסתיים|הסתיימה|הוסרה|ביטול|בוטלה|יציאה|לצאת").source}` +
    `(?: ${phrase("עוד|יותר|להמשיך|ההנחיה|הנחיית|הצורך|חובת").source})* ` +
    phrase(`${BE_THERE}|להיכנס|להסתגר|*הסתגרות|להתרחק|להתקרב|*התרעה מקדימה`).source,
);

/** "Enter the website" is no order to enter anything. */
const ONLINE = phrase("היכנסו|להיכנס", "לאתר|ליישומון|לאפליקציה|לקישור|לפורטל");

const GO_ON = anyOf(
  phrase("המשך|הארכת|המשיכו|להמשיך|ממשיכים", `${BE_THERE}|להסתגר|*הסתגרות|להסתתר|להתרחק`),
  phrase("הישארו|להישאר|הישארות", `${INDOORS}|*שטח|הרחק|במקומכם|בחוץ|מוגנים`),
  phrase("אין|אסור|אל|לא ניתן|אי אפשר|לא|טרם ניתן", COME_OUT),
  phrase("המתינו|להמתין", `${INDOORS}|להודעה|להנחיה|עד`),
  phrase("היציאה|יציאה", "אסורה"),
);

const LEAVE = anyOf(
  phrase("התפנו|להתפנות|פנו את|לפנות את|פינוי מיידי"),
  phrase("צאו|יש לצאת|עזבו", "מהמבנה|מהמבנים|ממבנים|מהבית|מהבתים|מהאזור|את האזור|החוצה"),
  phrase("התרחקו|להתרחק|התרחקות", "מחוף|מהחוף|מחופי|מהחופים|מהים|מקו|מהאזור|מאזור|מהמקום|ממבנים|מהמבנה|מהמפעל"),
);

/** Hebrew never negates an imperative, so these count whatever stands before them. */
const IMPERATIVE = phrase("היכנסו|הסתגרו|הסתתרו|התמגנו|תפסו מחסה|שכבו|צבע אדום");

const ACT_NOW = anyOf(
  phrase("יש|עליכם|עליך|חובה|נא|נדרש|הבאים|התושבים", "להיכנס|להסתגר|להסתתר|להתמגן|לתפוס מחסה"),
  phrase("היכנס|להיכנס|להסתגר|כניסה|הסתגרות|רוצו|רדו|גשו|עברו|שהו|לשהות|שהייה", INDOORS),
  phrase("חזרו|שובו|יש לחזור|יש לשוב|יש להגיע", "למרחב|למרחבים|לממד|למקלט"),
  phrase("צאו|לצאת|יציאה|שהו|לשהות", "*שטח פתוח|*שטח הפתוח"),
  LEAVE,
  phrase("עלו|לעלות", "לקומה|למקום גבוה"),
  phrase("סגרו|לסגור|נעלו|לנעול", "*חלונות|*דלתות|הדלת"),
);

const SIRENS_EXPECTED = anyOf(
  phrase("צפויות|צפויה|עלולות|עלולה|עשויות|ייתכנו|תתקבלנה", "התרעות|התרעה|אזעקות|אזעקה"),
  phrase("התרעות|התרעה|אזעקות|אזעקה", "צפויות|צפויה|עלולות|עלולה|עשויות"),
  phrase("התקרבו|להתקרב|התקרבות", INDOORS),
  phrase("שפרו|לשפר|שיפור", "*מיקום|מיקומך|מיקומכם|מיקומם"),
  phrase("*התרעה מקדימה|*הנחיה מקדימה|*התרעה המקדימה"),
  phrase("זוהה|זוהו|זיהוי", "שיגור|שיגורים"),
);

/** A negation turns "enter" or "sirens are expected" round: "do not enter buildings", "no sirens are expected". */
const NEGATED = new RegExp(`${phrase("אין|אסור|אל|לא|אינן|אינם").source}(?: \\S+){0,2}`);

export type Order = "siren" | "stay" | "warning" | "near";

/** The clauses of a sentence, up to its first condition. */
function unconditional(sentence: string): string[] {
  const clauses = clausesOf(sentence);
  const at = clauses.findIndex((clause) => CONDITION.test(clause));
  const last = clauses[at];
  return last === undefined ? clauses : [...clauses.slice(0, at), last.slice(0, last.search(CONDITION)).trim()];
}

/** The clauses of a text that may order something now. */
function orderingClauses(text: string): string[] {
  return text
    .split(/[.!;\n]/)
    .flatMap(unconditional)
    .map((clause) => without(without(clause, LIFTED), ONLINE));
}

function ordersIn(clause: string): Order[] {
  // "Go on staying near the shelter" must not also count as "go on staying", or as "stay in the shelter".
  const rest = without(clause, KEEP_NEAR);
  const affirmed = without(rest, NEGATED);
  const found: Order[] = [];
  if (GO_ON.test(rest)) found.push("stay");
  if (IMPERATIVE.test(rest) || ACT_NOW.test(without(without(rest, GO_ON), NEGATED))) found.push("siren");
  if (SIRENS_EXPECTED.test(affirmed)) found.push("warning");
  if (rest !== clause) found.push("near");
  return found;
}

/** The most urgent thing that a text tells people to do. */
export function orderIn(text: string): Order | undefined {
  const found = orderingClauses(text).flatMap(ordersIn);
  return (["siren", "stay", "warning", "near"] as const).find((order) => found.includes(order));
}

/** A description goes on to details. In "stay in the open. Keep away from trees", the first sentence is the order. */
export function firstOrderIn(description: string): Order | undefined {
  return description
    .split(/[.\n]/)
    .map(orderIn)
    .find((order) => order !== undefined);
}

/** It tells people to get away from somewhere, and not to go inside. */
export function ordersToLeave(text: string): boolean {
  return orderingClauses(text).some((clause) => LEAVE.test(without(clause, NEGATED)));
}
