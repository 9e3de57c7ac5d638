import { expect, test } from "vitest";
import { historyNumberSays, liveNumberSays } from "../../src/alerts/categories.ts";
import { classify, minutesIn } from "../../src/alerts/classify.ts";

const said = (meaning) =>
  meaning === "drill" ? meaning : [meaning.type, meaning.threat, meaning.nuance].filter(Boolean).join(" ");

test.each([
  ["בדקות הקרובות צפויות להתקבל התרעות באזורך", 10, "pre_alert"],
  ["בדקות הקרובות צפויות להתקבל התרעות באיזורים הבאים:", 13, "pre_alert"],
  ["איום מלבנון - התקרבו למרחב מוגן", 10, "pre_alert"],
  ["יש לשהות בסמיכות למרחב המוגן", 10, "pre_alert"],
  ["שהייה בסמיכות למרחב מוגן", 10, "pre_alert"],
  ["הארוע  הסתיים ", 10, "all_clear"],
  ["ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו", 10, "all_clear"],
  ["סיום שהייה בסמיכות למרחב המוגן", 10, "all_clear"],
  ["ירי רקטות וטילים -  האירוע הסתיים", 1, "all_clear rockets"],
  ["חדירת כלי טיס עוין - האירוע הסתיים", 10, "all_clear aircraft"],
  ["חדירת מחבלים -  החשש הוסר", 13, "all_clear infiltration"],
  ["הסתיים אירוע חדירת מחבלים - ניתן לצאת מהבתים", 10, "all_clear infiltration"],
  ["שריפה - האירוע הסתיים", 10, "all_clear other"],
  ["יש להמשיך לשהות במרחב המוגן", 10, "notice stay"],
  ["חדירת מחבלים - אין לצאת מהמרחב המוגן", 13, "notice infiltration stay"],
  ["האירוע לא הסתיים", 10, "notice"],
  ["האירוע טרם הסתיים", 10, "notice"],
  ["לא ניתן לצאת מהמרחב המוגן", 10, "notice"],
  ["האירוע יסתיים בקרוב", 10, "notice"],
  ["הישמעו להנחיות פיקוד העורף", 10, "notice"],
  ["עדכון בנושא ירי רקטות", 10, "notice"],
  ["צפירת יום הזיכרון", 2, "notice"],
  ["ירי רקטות וטילים", 10, "alert rockets"],
  ["חדירת מחבלים", 13, "alert infiltration"],
  ["היכנסו מייד למרחב המוגן", 10, "alert other companion"],
  ["נוסח חדש", 6, "alert aircraft"],
  ["חדירת מחבלים - אין לצאת מהבתים", 13, "alert infiltration"],
  ["ירי רקטות וטילים - אזעקת אמת ביום הזיכרון", 1, "alert rockets"],
  ["צונאמי צפוי בדקות הקרובות", 5, "alert tsunami"],
  ["היכנסו מיד למרחב מוגן", 10, "alert other companion"],
  ["בדקות הקרובות צפויות להתקבל התרעות - יש להישאר במרחב המוגן", 10, "pre_alert"],
  ["ניתן לצאת מהמרחב המוגן רק בהנחיה מפורשת", 10, "notice"],
  ["ניתן לצאת מהמרחב המוגן בעוד 10 דקות", 10, "notice"],
  ["ירי רקטות וטילים הסתיים, חדירת כלי טיס עוין נמשכת", 10, "notice"],
  ["ירי רקטות וטילים - האירוע הסתיים, אין צורך לשהות במרחב המוגן", 1, "all_clear rockets"],
  ["אין צורך לשהות בסמיכות למרחב המוגן", 10, "notice"],
  ["נוסח חדש", 77, "alert other"],
  ["תרגיל ירי רקטות וטילים", 1, "drill"],
  ["ירי רקטות וטילים", 101, "drill"],
])("live %s under %i is %s", (title, cat, meaning) => expect(said(classify(title, liveNumberSays(cat)))).toBe(meaning));

test.each([
  ["מבזק", 14, "pre_alert"],
  ["פיקוד העורף מעדכן", 14, "notice"],
  ["נוסח חדש", 13, "notice"],
  ["נוסח חדש", 10, "alert infiltration"],
  ["נוסח חדש", 2, "alert aircraft"],
  ["נוסח חדש", 8, "alert earthquake"],
  ["נוסח חדש", 5, "notice"],
  ["נוסח חדש", 28, "drill"],
])("history %s under %i is %s", (title, category, meaning) =>
  expect(said(classify(title, historyNumberSays(category)))).toBe(meaning),
);

test.each([
  ["היכנסו למרחב המוגן ושהו בו 10 דקות", 10],
  ["שהו בו עשר דקות", 10],
  ["היכנסו תוך 12 דקות", 0],
  ["יש לכם 3 דקות להגיע למרחב המוגן", 0],
  ["שהו בו עשרים וחמש דקות", 0],
  ["היכנסו תוך 2 דקות ושהו בו 20 דקות", 20],
  ["היכנסו למרחב המוגן", 0],
])("%s names %i minutes to stay", (desc, minutes) => expect(minutesIn(desc)).toBe(minutes));
