import { whatEndsIn } from "./end-words.ts";
import { anyOf, clausesOf, normalise, phrase, without } from "./hebrew.ts";
import { KEEP_NEAR } from "./order-words.ts";
import type { Threat } from "./threats.ts";

const optional = (words: RegExp): string => `(?: ?${words.source})?`;

/** The whole of "and you must go on staying near the shelter until further notice". */
const STAY_NEAR = new RegExp(
  optional(phrase("יש|עליכם|נא|חובה|צריך|מומלץ|תוך")) +
    optional(phrase("להמשיך|המשיכו")) +
    ` ?(?:${anyOf(KEEP_NEAR, phrase("אין להתרחק|לא להתרחק|אל תתרחקו", "ממנו|מהם|*מרחב|*ממד|*מקלט")).source})` +
    optional(phrase("*מוגן|*מוגנים")) +
    optional(phrase("עד", "*הודעה|*הנחיה", "חדשה|אחרת|נוספת")),
);

/** Alone, these could be an order to get out. Before "and stay near it", they let people out. */
const LEAVE_SHELTER = new RegExp(
  `${phrase("צאו|ניתן לצאת|אפשר לצאת|מותר לצאת|ניתן לעזוב את|אפשר לעזוב את|אין צורך לשהות|אין צורך להישאר").source} ` +
    phrase("*מרחב|*מרחבים|*ממד|*מקלט|*מקלטים").source,
);

/** A phrase may have two other words inside it, and these would turn it round. */
const NOT_NOW = phrase("רק|מחר|לאחר|אחרי|בעוד|אם|כאשר");

/** What has ended, if the title says "come out, and stay near". It must be an end by itself once "stay near" is taken out. */
export function whatEndsButStayNear(title: string): Threat | "general" | undefined {
  const clauses = clausesOf(title);
  if (title.includes("?") || clauses.some((clause) => NOT_NOW.test(clause))) return undefined;
  if (!clauses.some((clause) => STAY_NEAR.test(clause))) return undefined;
  const rest = clauses.map((clause) => without(clause, STAY_NEAR).replace(LEAVE_SHELTER, normalise("ניתן לצאת")));
  return whatEndsIn(rest.join(", "));
}
