import type { Kind, Topic } from "./meaning.ts";
import type { Threat } from "./threats.ts";

export interface Wording {
  /** `warning_by_desc` is a bland title: a pre-alert if its description says so, and otherwise a notice. */
  kind: Kind | "warning_by_desc";
  threat?: Threat;
  topic?: Topic;
  /** Spaces, punctuation and the vowel letters י and ו need not match. */
  titles: readonly string[];
}

/** The titles that the Command is known to use, as of November 2026. What each means is model-labelled. */
export const WORDINGS: readonly Wording[] = [
  { kind: "siren", threat: "rockets", titles: ["ירי רקטות וטילים - היכנסו למרחב המוגן", "ירי רקטות וטילים"] },
  { kind: "siren", threat: "aircraft", titles: ["כלי טייס עוין - היכנסו מייד למרחב המוגן", "חדירת כלי טיס עוין"] },
  {
    kind: "siren",
    threat: "infiltration",
    titles: ["חדירת מחבלים - היכנסו מייד למרחב המוגן", "אירוע חדירת מחבלים", "חדירת מחבלים"],
  },
  { kind: "siren", threat: "earthquake", titles: ["רעידת אדמה - צאו לשטח פתוח", "רעידת אדמה"] },
  { kind: "siren", threat: "tsunami", titles: ["חשש לצונמי - התרחקו מייד מחוף הים", "חשש לצונאמי"] },
  { kind: "siren", threat: "hazmat", titles: ["אירוע חומרים מסוכנים - הסתגרו מייד במבנה", "אירוע חומרים מסוכנים"] },
  {
    kind: "siren",
    threat: "radiological",
    titles: [
      "אירוע רדיולוגי",
      "אירוע במרחב הקרייה למחקר גרעיני - היכנסו למבנה",
      "אירוע במרחב המרכז למחקר גרעיני - היכנסו למבנה",
      "אירוע רדיולוגי - הסתגרו במבנה",
    ],
  },
  { kind: "siren", threat: "nonconventional", titles: ["ירי בלתי קונבנציונלי"] },
  {
    kind: "siren",
    threat: "other",
    topic: "blast",
    titles: ["סכנת פיצוץ והדף חזק - היכנסו מייד למרחב המוגן", "סכנת פיצוץ והדף חזק"],
  },
  {
    kind: "siren",
    threat: "other",
    topic: "sirens_down",
    titles: ["שיבושים במערך ההתרעה - יש לשהות במרחב מוגן", "שיבושים במערך הצופרים - שהו במרחב המוגן"],
  },
  { kind: "siren", threat: "other", titles: ["אזהרה"] },
  { kind: "call_to_shelter", threat: "other", titles: ["היכנסו מיד למרחב המוגן"] },
  { kind: "stay", titles: ["יש להמשיך לשהות במרחב המוגן", "המשך שהייה במרחב המוגן"] },
  { kind: "stay", threat: "infiltration", titles: ["חדירת מחבלים - אין לצאת מהמרחב המוגן"] },
  { kind: "stay", threat: "earthquake", titles: ["רעידת אדמה - הישארו בשטח פתוח", "הנחיות בעקבות רעידת האדמה"] },
  {
    kind: "stay",
    threat: "tsunami",
    titles: ["אירוע צונמי - הישארו הרחק מחוף הים", "אירוע צונמי - אין לשוב לחופי הים"],
  },
  {
    kind: "stay",
    threat: "hazmat",
    titles: ["אירוע חומרים מסוכנים - המשך שהייה במבנה", "אירוע חומרים מסוכנים - המשך הסתגרות במבנה"],
  },
  {
    kind: "stay",
    threat: "other",
    topic: "blast",
    titles: ["סכנת פיצוץ והדף חזק - יש להמשיך לשהות במרחב המוגן", "סכנת פיצוץ והדף חזק - המשך שהייה במרחב המוגן"],
  },
  {
    kind: "warning",
    titles: [
      "בדקות הקרובות צפויות להתקבל התרעות באזורך",
      "בדקות הקרובות צפויות להתקבל התרעות באזורים הבאים:",
      "התקרבו למרחב המוגן",
      "התקרבו למרחב מוגן",
      "איום מלבנון - התקרבו למרחב מוגן",
    ],
  },
  { kind: "warning_by_desc", topic: "update", titles: ["פיקוד העורף מעדכן"] },
  {
    kind: "near",
    titles: [
      "המשך שהייה בסמוך למרחב המוגן",
      "יש לשהות בסמיכות למרחב המוגן",
      "המשיכו לשהות בסמיכות למרחב המוגן",
      "שהייה בסמיכות למרחב מוגן",
      "שהו בסמוך למרחב מוגן",
      "שהו בסמוך למרחב המוגן",
    ],
  },
  {
    kind: "end",
    titles: [
      "ניתן לצאת מהמרחב המוגן",
      "סיום שהייה בסמיכות למרחב המוגן",
      "האירוע הסתיים",
      "סיום שהייה במרחב המוגן",
      "סיום שהייה בסמוך למרחב המוגן",
    ],
  },
  { kind: "end", threat: "rockets", titles: ["ירי רקטות וטילים - האירוע הסתיים"] },
  { kind: "end", threat: "aircraft", titles: ["חדירת כלי טיס עוין - האירוע הסתיים", "אירוע כלי טיס עוין הסתיים"] },
  {
    kind: "end",
    threat: "infiltration",
    titles: [
      "חדירת מחבלים - החשש הוסר",
      "הסתיים אירוע חדירת מחבלים - ניתן לצאת מהבתים",
      "הוסר החשש לחדירת מחבלים",
      "אירוע חדירת מחבלים הסתיים",
    ],
  },
  {
    kind: "end",
    threat: "earthquake",
    titles: [
      "התרעה על רעידת אדמה - ניתן לחזור לשגרה",
      "בעקבות רעידת האדמה - הנחיות לחזרה למבנים",
      "התרעת שווא על רעידת אדמה",
      "רעידת אדמה - הנחיות חזרה למבנים",
    ],
  },
  { kind: "end", threat: "tsunami", titles: ["התרעה על צונמי - ניתן לחזור לשגרה", "הסרת אזהרת צונמי"] },
  {
    kind: "end",
    threat: "hazmat",
    titles: [
      "חומרים מסוכנים - האירוע הסתיים",
      "אירוע חומרים מסוכנים - הסכנה באזורכם חלפה",
      "שלילת סכנת חומרים מסוכנים",
      "סיום אירוע חומרים מסוכנים",
    ],
  },
  {
    kind: "end",
    threat: "radiological",
    titles: [
      "אירוע בקריה למחקר גרעיני בנגב – ניתן לצאת ממבנים",
      "אירוע במרכז למחקר גרעיני בשורק – ניתן לצאת ממבנים",
      "אירוע בקריה למחקר גרעיני - ניתן לחזור לבתים",
      "סיום אירוע בקרייה למחקר גרעיני בנגב",
      "סיום אירוע במרכז למחקר גרעיני בשורק",
    ],
  },
  {
    kind: "end",
    threat: "other",
    topic: "blast",
    titles: ["סכנת פיצוץ והדף חזק - ניתן לצאת מהמרחב המוגן", "סיום אירוע סכנת פיצוץ והדף"],
  },
  { kind: "end_near", titles: ["ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו", "יציאה ממרחב מוגן ושהייה בסמוך"] },
  { kind: "notice", topic: "be_prepared", titles: ["הגברת מוכנות", "הגברת המוכנות"] },
  {
    kind: "notice",
    topic: "follow_instructions",
    titles: ["יש להישמע להנחיות פיקוד העורף", "הישמעו להנחיות פיקוד העורף"],
  },
  {
    kind: "notice",
    topic: "no_action_needed",
    titles: ["אירוע בקריה למחקר גרעיני - אין הנחיות לציבור", "אירוע במרכז למחקר גרעיני - אין הנחיות לציבור"],
  },
  { kind: "notice", topic: "sirens_down", titles: ["שיבושים בצופרים", "שיבושים בצופרי פיקוד העורף"] },
  { kind: "notice", topic: "sirens_back", titles: ["הצופרים חזרו לפעול", "מערך הצופרים חזר לפעול"] },
  { kind: "notice", topic: "update", titles: ["הודעה לציבור:", "מבזק", "עדכון"] },
];
