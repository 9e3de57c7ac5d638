import { expect, test } from "vitest";
import { historyNumberSays, liveNumberSays } from "../../src/alerts/categories.ts";
import { classify } from "../../src/alerts/classify.ts";
import { minutesIn } from "../../src/alerts/time-to-stay.ts";

const said = (meaning) => (meaning === "drill" ? meaning : [meaning.kind, meaning.threat].filter(Boolean).join(" "));

test.each([
  ["בדקות הקרובות צפויות להתקבל התרעות באזורך", 10, "warning"],
  ["בדקות הקרובות צפויות להתקבל התרעות באיזורים הבאים:", 13, "warning"],
  ["איום מלבנון - התקרבו למרחב מוגן", 10, "warning"],
  ["יש לשהות בסמיכות למרחב המוגן", 10, "near"],
  ["שהייה בסמיכות למרחב מוגן", 10, "near"],
  ["הארוע  הסתיים ", 10, "end"],
  ["ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו", 10, "end_near"],
  ["סיום שהייה בסמיכות למרחב המוגן", 10, "end"],
  ["ירי רקטות וטילים -  האירוע הסתיים", 1, "end rockets"],
  ["חדירת כלי טיס עוין - האירוע הסתיים", 10, "end aircraft"],
  ["חדירת מחבלים -  החשש הוסר", 13, "end infiltration"],
  ["הסתיים אירוע חדירת מחבלים - ניתן לצאת מהבתים", 10, "end infiltration"],
  ["שריפה - האירוע הסתיים", 10, "end other"],
  ["יש להמשיך לשהות במרחב המוגן", 10, "stay"],
  ["חדירת מחבלים - אין לצאת מהמרחב המוגן", 13, "stay infiltration"],
  ["האירוע לא הסתיים", 10, "notice"],
  ["האירוע טרם הסתיים", 10, "notice"],
  ["לא ניתן לצאת מהמרחב המוגן", 10, "stay"],
  ["האירוע יסתיים בקרוב", 10, "notice"],
  ["הישמעו להנחיות פיקוד העורף", 10, "notice"],
  ["עדכון בנושא ירי רקטות", 10, "notice"],
  ["צפירת יום הזיכרון", 2, "notice"],
  ["ירי רקטות וטילים", 10, "siren rockets"],
  ["חדירת מחבלים", 13, "siren infiltration"],
  ["היכנסו מייד למרחב המוגן", 10, "call_to_shelter other"],
  ["נוסח חדש", 6, "siren aircraft"],
  ["חדירת מחבלים - אין לצאת מהבתים", 13, "siren infiltration"],
  ["ירי רקטות וטילים - אזעקת אמת ביום הזיכרון", 1, "siren rockets"],
  ["צונאמי צפוי בדקות הקרובות", 5, "siren tsunami"],
  ["היכנסו מיד למרחב מוגן", 10, "call_to_shelter other"],
  ["בדקות הקרובות צפויות להתקבל התרעות - יש להישאר במרחב המוגן", 10, "stay"],
  ["ניתן לצאת מהמרחב המוגן רק בהנחיה מפורשת", 10, "notice"],
  ["ניתן לצאת מהמרחב המוגן בעוד 10 דקות", 10, "notice"],
  ["ירי רקטות וטילים הסתיים, חדירת כלי טיס עוין נמשכת", 10, "notice"],
  ["ירי רקטות וטילים - האירוע הסתיים, אין צורך לשהות במרחב המוגן", 1, "end rockets"],
  ["אין צורך לשהות בסמיכות למרחב המוגן", 10, "notice"],
  ["נוסח חדש", 77, "siren other"],
  ["תרגיל ירי רקטות וטילים", 1, "drill"],
  ["ירי רקטות וטילים", 101, "drill"],
])("live %s under %i is %s", (title, cat, meaning) => expect(said(classify(title, liveNumberSays(cat)))).toBe(meaning));

test.each([
  ["מבזק", 14, "notice"],
  ["נוסח חדש", 14, "unread_flash"],
  ["עדכון בנושא ירי רקטות", 14, "unread_flash"],
  ["עדכון בנושא חומרים מסוכנים", 14, "notice"],
  ["חדירת כלי טיס", 14, "siren aircraft"],
  ["פיקוד העורף מעדכן", 14, "notice"],
  ["נוסח חדש", 13, "notice"],
  ["נוסח חדש", 10, "siren infiltration"],
  ["נוסח חדש", 2, "siren aircraft"],
  ["נוסח חדש", 8, "siren earthquake"],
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
  ["אין לצאת גם לא בחלוף 10 דקות", 0],
  ["שהו בו עד להודעה חדשה, 10 דקות לפחות", 0],
  ["זוהה שיגור לפני 2 דקות", 0],
  ["שהו בו 10 דקות. אין להשתמש במעלית.", 10],
])("%s names %i minutes to stay", (desc, minutes) => expect(minutesIn(desc)).toBe(minutes));

// Titles in no table, written for this test in the Command's manner.
test.each([
  ["ירי טילים - היכנסו מיידית לממ״ד", "siren rockets"],
  ["חדירת כטב״ם - יש להיכנס למרחב מוגן", "siren aircraft"],
  ["חשש לחדירת מחבלים", "siren infiltration"],
  ["דליפת חומר מסוכן - סגרו דלתות וחלונות", "siren hazmat"],
  ["אירוע קרינה - הסתגרו בבתים", "siren radiological"],
  ["צאו מיד לשטח פתוח", "siren earthquake"],
  ["התרחקו מחוף הים", "siren tsunami"],
  ["שריפה - התפנו מהאזור", "siren other"],
  ["תקלה בצופרים - שהו במרחב מוגן", "siren other"],
  ["יש להיכנס כעת למרחב המוגן", "call_to_shelter other"],
  ["האירוע הסתיים - היכנסו למרחב המוגן", "siren other"],
  ["הישארו במרחב המוגן", "stay"],
  ["אל תצאו מהבתים", "stay"],
  ["הירי הסתיים, המשיכו לשהות במרחב המוגן", "stay"],
  ["רעידת אדמה - אין לחזור למבנים", "stay earthquake"],
  ["הישארו בשטח פתוח", "stay earthquake"],
  ["צונאמי - המשיכו להתרחק מהחוף", "stay tsunami"],
  ["ירי רקטות וטילים - האירוע לא הסתיים, אין לצאת", "stay rockets"],
  ["איום מאיראן - התקרבו למרחב מוגן", "warning"],
  ["ייתכנו התרעות באזורך", "warning"],
  ["זוהו שיגורים - שפרו את מיקומכם", "warning"],
  ["הישארו בקרבת מרחב מוגן", "near"],
  ["המשיכו לשהות ליד המרחב המוגן", "near"],
  ["אפשר לצאת מהמרחב המוגן", "end"],
  ["הסכנה חלפה", "end"],
  ["סיום האירוע", "end"],
  ["האירוע הסתיים - ניתן לצאת מהמרחב המוגן", "end"],
  ["האירוע הסתיים, אך הישארו בקרבת מרחב מוגן", "end_near"],
  ["ניתן לצאת, יש להמשיך לשהות בסמוך למרחב מוגן", "end_near"],
  ["סיום אירוע רעידת אדמה", "end earthquake"],
  ["אזהרת הצונאמי הוסרה", "end tsunami"],
  ["אירוע רדיולוגי הסתיים", "end radiological"],
  ["סיום אירוע שריפה", "end other"],
  ["הסתיימה התקלה בצופרים", "notice"],
  ["ביטול הודעת סיום האירוע", "notice"],
  ["הסכנה עדיין לא חלפה", "notice"],
  ["החשש לא הוסר", "notice"],
  ["האם האירוע הסתיים?", "notice"],
  ["לקראת סיום האירוע", "notice"],
  ["ניתן יהיה לצאת בהמשך", "notice"],
  ["לא צפויות התרעות באזורך", "notice"],
  ["במקרה של אזעקה היכנסו למרחב המוגן", "notice"],
  ["אין צורך להיכנס למרחב המוגן", "notice"],
  ["המשיכו לעקוב אחר ההנחיות", "notice"],
])("the new wording %s is %s", (title, meaning) => {
  expect(classify(title, "notice")).toMatchObject({ known: false });
  expect(said(classify(title, "notice"))).toBe(meaning);
});

test.each([
  ["הודעה חשובה", "יש להיכנס מייד למבנה ולכבות את המזגן.", "siren hazmat"],
  ["הודעה חשובה", "בשל חדירת מחבלים, הישארו בבתים.", "stay infiltration"],
  ["הודעה חשובה", "שפרו את מיקומכם. במקרה של התרעה, יש להיכנס למרחב המוגן.", "warning"],
  ["הודעה חשובה", "בעת קבלת התרעה יש להיכנס למרחב המוגן.", "notice"],
  ["הודעה חשובה", "האירוע הסתיים. ניתן לצאת.", "notice"],
  ["פיקוד העורף מעדכן", "בדקות הקרובות צפויות התרעות.", "warning"],
  ["פיקוד העורף מעדכן", "ההנחיות עודכנו.", "notice"],
])("%s with the description %s is %s", (title, desc, meaning) =>
  expect(said(classify(title, "notice", desc))).toBe(meaning),
);

test("a call to shelter under a siren's number is that siren", () => {
  expect(said(classify("היכנסו מייד למרחב המוגן", liveNumberSays(6)))).toBe("siren aircraft");
});
