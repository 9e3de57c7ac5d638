import { THREATS, type Threat } from "./threats.ts";

interface Numbers {
  live: number;
  history: readonly number[];
  tzofar: number;
  /** For a source that gives no title. */
  title: string;
}

/** Each source numbers the threats in its own way: 13 is an infiltration in the live file, and an update in history. */
export const CATEGORIES: Readonly<Record<Threat, Numbers>> = {
  rockets: { live: 1, history: [1], tzofar: 0, title: "ירי רקטות וטילים" },
  aircraft: { live: 6, history: [2], tzofar: 5, title: "חדירת כלי טיס עוין" },
  infiltration: { live: 13, history: [10], tzofar: 2, title: "חדירת מחבלים" },
  earthquake: { live: 3, history: [7, 8], tzofar: 3, title: "רעידת אדמה" },
  tsunami: { live: 5, history: [11], tzofar: 4, title: "חשש לצונאמי" },
  hazmat: { live: 7, history: [12], tzofar: 1, title: "אירוע חומרים מסוכנים" },
  radiological: { live: 4, history: [9], tzofar: 6, title: "אירוע רדיולוגי" },
  nonconventional: { live: 2, history: [3], tzofar: 7, title: "ירי בלתי קונבנציונלי" },
  other: { live: 8, history: [4], tzofar: 8, title: "אזהרה" },
};

export const LIVE_MESSAGE = 10;
export const HISTORY_UPDATE = 13;
export const PRE_ALERT_TITLE = "בדקות הקרובות צפויות להתקבל התרעות באזורך";
export const ALL_CLEAR_TITLE = "האירוע הסתיים";
export const NEAR_TITLE = "יש לשהות בסמיכות למרחב המוגן";
export const END_NEAR_TITLE = "ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו";
export const STAY_TITLE = "יש להמשיך לשהות במרחב המוגן";
/** Stands before the title of everything that we play ourselves. */
export const TEST_MARK = "בדיקה: ";

/** What a number says when the title does not. An unknown number says nothing. */
export type NumberSays = Threat | "notice" | "pre_alert" | "drill" | undefined;

export function liveNumberSays(cat: number): NumberSays {
  if (cat >= 101 && cat <= 113) return "drill";
  return cat === LIVE_MESSAGE ? "notice" : THREATS.find((threat) => CATEGORIES[threat].live === cat);
}

export function historyNumberSays(category: number): NumberSays {
  if (category >= 15 && category <= 28) return "drill";
  if (category === 14) return "pre_alert";
  if (category === HISTORY_UPDATE || category === 5 || category === 6) return "notice";
  return THREATS.find((threat) => CATEGORIES[threat].history.includes(category));
}

export function tzofarNumberSays(number: number): Threat | "drill" {
  if (number === 9) return "drill";
  return THREATS.find((threat) => CATEGORIES[threat].tzofar === number) ?? "other";
}
