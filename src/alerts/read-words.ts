import type { NumberSays } from "./categories.ts";
import { whatEndsButStayNear } from "./come-out-words.ts";
import { mentionsAnEnd, whatEndsIn } from "./end-words.ts";
import { clausesOf, normalise, phrase, without } from "./hebrew.ts";
import type { Kind, Topic } from "./meaning.ts";
import { firstOrderIn, type Order, orderIn, ordersToLeave } from "./order-words.ts";
import { THREAT_WORDS, threatImpliedBy, threatsNamedIn } from "./threat-words.ts";
import type { Threat } from "./threats.ts";

export interface WordsSay {
  kind: Kind;
  threat: Threat | null;
  topic?: Topic;
}

const NOTICE: WordsSay = { kind: "notice", threat: null };
const MEMORIAL = phrase("*יום הזיכרון|*צפירת זיכרון|*צפירת דומייה|*יום השואה");
const DRILL = phrase("*תרגיל");
const NO_DRILL = phrase("לא|אינו|איננו|אין", "*תרגיל");
const NO_GUIDANCE = phrase("אין", "הנחיות|הנחיה|סכנה|חשש|שינוי");
const GUIDANCE_AFTER = phrase("הנחיות", "בעקבות|לאחר");
/** What stands around a threat's name in a siren's title, as in "suspected infiltration in your area". */
const SIREN_FILLER = phrase(
  "*אירוע|*חשש|סכנת|סכנה|*התרעה|התרעת|אזהרה|אזהרת|אזעקה|איום|*חדירת|חדירה|ירי|שיגור|*דליפת|דליפה|" +
    "של|על|עוין|עוינים|חזק|חזקה|זוהתה|זוהה|צפוי|בדקות|הקרובות|במפעל|באזורך|באזורכם|באזור|לאזורך|בשטח|ביישוב|ליישוב|ביישובך|לאזור|לאזורכם|בעיר|" +
    "מלבנון|מאיראן|מתימן|מעזה|מסוריה|מעיראק",
);
const CALL_FILLER = phrase("היכנסו|להיכנס|כניסה|יש|עליכם|נא|מייד|מיידית|כעת|עכשיו|בדחיפות|אל|*מרחב|*מוגן|לממד|למקלט");

interface Words {
  title: string;
  /** The title, normalised. */
  text: string;
  desc: string;
  /** The threat whose siren has this category number. */
  numbered: Threat | undefined;
}

function threatOf({ text, desc, numbered }: Words): Threat | undefined {
  const named = threatsNamedIn(text);
  const implied = threatImpliedBy(text);
  // "Earthquake - get away from the shore" is about the tsunami that may follow.
  if (implied === "tsunami" || implied === "earthquake") return implied;
  if (numbered && named.includes(numbered)) return numbered;
  // A non-conventional missile may be called just a missile. Its number is the more exact.
  if (named[0] === "rockets" && numbered === "nonconventional") return numbered;
  if (named[0]) return named[0];
  if (numbered && numbered !== "other") return numbered;
  const description = normalise(desc);
  return implied ?? threatsNamedIn(description)[0] ?? threatImpliedBy(description) ?? numbered;
}

function siren(words: Words): WordsSay {
  const threat = threatOf(words);
  if (threat && threat !== "other") return { kind: "siren", threat };
  if (ordersToLeave(words.title)) return { kind: "siren", threat: "other", topic: "evacuation" };
  const isBareCall = !threat && without(words.text, CALL_FILLER) === "";
  return { kind: isBareCall ? "call_to_shelter" : "siren", threat: "other" };
}

function following(order: Order, words: Words): WordsSay {
  const { text, desc, numbered } = words;
  if (order === "siren") return siren(words);
  // Under a siren's number, only "sirens are expected" makes it less than a siren. "Do not go out" is how one is announced.
  const isPlainWarning = order === "warning" && threatsNamedIn(text).length === 0;
  if (numbered && !isPlainWarning) return siren(words);
  if (order === "stay") return { kind: "stay", threat: threatOf(words) ?? null };
  return firstOrderIn(desc) === "siren" ? siren(words) : { kind: order, threat: null };
}

/** A threat's name with at most where it is, such as "suspected infiltration in the village", is that threat's siren. */
function isOnlyAThreat({ title, text }: Words): boolean {
  const at = text.search(THREAT_WORDS);
  if (at < 0 || without(text.slice(0, at), SIREN_FILLER) !== "") return false;
  const rest = without(without(text.slice(at), THREAT_WORDS), SIREN_FILLER);
  const isAPlace = /^[בלמ]\S+( \S+)?$/.test(rest) && clausesOf(title).length === 1 && !mentionsAnEnd(title);
  return rest === "" || (isAPlace && threatsNamedIn(text)[0] !== "other");
}

function readTitle(words: Words): WordsSay | undefined {
  const { title, text, numbered } = words;
  if (!numbered && DRILL.test(text) && !NO_DRILL.test(text)) return NOTICE;
  const order = orderIn(title);
  // An order outranks an end: "the fire has ended, go on staying inside" ends nothing.
  if (order && order !== "near") return following(order, words);
  const plainlyEnded = whatEndsIn(title);
  const ended = plainlyEnded ?? whatEndsButStayNear(title);
  if (ended)
    return { kind: plainlyEnded && order !== "near" ? "end" : "end_near", threat: ended === "general" ? null : ended };
  if (order) return following(order, words);
  if (isOnlyAThreat(words)) return siren(words);
  // The memorial siren shares live category 2 with a non-conventional missile.
  const mayBeMemorial = threatsNamedIn(text).length === 0 && (numbered ?? "nonconventional") === "nonconventional";
  return mayBeMemorial && MEMORIAL.test(text) ? NOTICE : undefined;
}

/** A row has no description, so this is all that is left to go by. */
function readFlash({ title, text }: Words): WordsSay {
  const threat = threatsNamedIn(text).find((named) => named !== "rockets") ?? "rockets";
  if (threat === "rockets") return { kind: "unread_flash", threat: null };
  const isGuidance = GUIDANCE_AFTER.test(text) && !NO_GUIDANCE.test(text) && !mentionsAnEnd(title);
  return isGuidance ? { kind: "stay", threat } : NOTICE;
}

/** Reads a title that is in no table: by its words, then by its description, then by its number. */
export function readByWords(title: string, number: Exclude<NumberSays, "drill">, desc: string): WordsSay {
  const isMessage = number === "notice" || number === "pre_alert";
  const words = { title, text: normalise(title), desc, numbered: isMessage ? undefined : number };
  const fromTitle = readTitle(words);
  if (fromTitle) return fromTitle;
  if (!isMessage) return { kind: "siren", threat: threatOf(words) ?? "other" };
  // A description may give an order. It never ends anything: only a title does.
  const order = firstOrderIn(desc);
  if (order) return following(order, words);
  return number === "pre_alert" ? readFlash(words) : NOTICE;
}
