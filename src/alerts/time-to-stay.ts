import { normalise, phrase } from "./hebrew.ts";

const NUMBER_WORDS: Readonly<Record<string, number>> = { חמש: 5, עשר: 10, עשרים: 20, שלושים: 30 };

/** "Within two minutes", "two minutes ago" and "two minutes to get there" are not time to stay. */
const MINUTES =
  /(?<!(?:תוך|בעוד|לכם|לפני|כל) (?:כ-?)?)((?<![\d.,])\d{1,3}|(?<!\S)(?:חמש|עשרים|עשר|שלושים)) ?דק(?:ות|['׳])(?! לה(?:גיע|געה|יכנס))/;
/** As in "do not come out, not even after 10 minutes". */
const NEGATION = phrase("לא|אין|אסור|אל|גם|אף|אפילו");
const STAY = phrase("שהו|לשהות|שהייה|השהייה|הישארו|להישאר|המתינו|להמתין");
const UNTIL_TOLD = phrase("עד", "לקבלת|קבלת|*הודעה|*הנחיה");

/** "Time to reach shelter: 3 minutes" does not. "10 minutes" alone can mean nothing else. */
function tellsToStay(sentence: string): boolean {
  return !NEGATION.test(sentence) && (STAY.test(sentence) || sentence.split(" ").length <= 2);
}

/** The minutes to stay inside that a description names, or 0. In doubt it is 0, and the alert lasts longer. */
export function minutesIn(desc: string): number {
  if (UNTIL_TOLD.test(normalise(desc))) return 0;
  const statements = desc
    .split(/[.!](?!\d)|\n/)
    .filter((sentence) => tellsToStay(normalise(sentence)))
    .join(". ");
  const count = MINUTES.exec(statements.replace(/\s+/g, " "))?.[1] ?? "0";
  return NUMBER_WORDS[count] ?? Number(count);
}
