import { expect, test } from "vitest";
import { classify } from "../../src/alerts/classify.ts";
import { normalise } from "../../src/alerts/hebrew.ts";
import { readByWords } from "../../src/alerts/read-words.ts";
import { WORDINGS } from "../../src/alerts/wordings.ts";

const ROWS = WORDINGS.flatMap(({ titles, kind, threat = null }) =>
  titles.map((title) => ({ title, kind: kind === "warning_by_desc" ? "notice" : kind, threat })),
);

test("no title is in the table twice", () => {
  expect(new Set(ROWS.map(({ title }) => normalise(title))).size).toBe(ROWS.length);
});

test("every title is found whatever its spaces, marks and vowel letters", () => {
  const drifted = (title) => ` ${title.replaceAll(" ", "  ").replace("אירוע", "ארוע").replace("מייד", "מיד")}! `;
  const read = ROWS.map(({ title }) => ({ title, ...classify(drifted(title), "notice") }));
  expect(read).toMatchObject(ROWS.map((row) => ({ ...row, known: true })));
});

test("with no table, no description and no number to help, words alone read every title rightly but those listed here", () => {
  const misread = ROWS.map((row) => [row, readByWords(row.title, "notice", "")])
    .filter(([row, read]) => read.kind !== row.kind || read.threat !== row.threat)
    .map(([row, read]) => [row.title, `is ${row.kind} ${row.threat}, read as ${read.kind} ${read.threat}`]);
  // The first only ever comes under a siren's number. The second is read by its description, or by history's 14.
  expect(misread).toEqual([
    ["אזהרה", "is siren other, read as notice null"],
    ["הנחיות בעקבות רעידת האדמה", "is stay earthquake, read as notice null"],
  ]);
});

test.each([
  "אפשר לצאת מהמרחב המוגן ולשהות בקרבתו",
  "מותר לצאת מהמקלט אך יש לשהות לידו",
  "אפשר לצאת ולהישאר ליד מרחב מוגן",
  "ניתן לצאת מהמרחב המוגן ויש להמשיך לשהות בקרבתו",
  "ניתן לצאת מהמרחב המוגן אך יש להישאר בסמוך למרחב המוגן עד להודעה חדשה",
  "ניתן לעזוב את המרחב המוגן ולהישאר בסמוך לו",
  "צאו מהמרחב המוגן והישארו בקרבתו",
  "האירוע הסתיים והישארו קרובים למרחב מוגן",
  "אין צורך לשהות במרחב המוגן אך יש להישאר בקרבתו",
  "השוהים במרחב המוגן יכולים לצאת ולהישאר בקרבתו",
  "ניתן לצאת מהמרחבים המוגנים תוך שהייה בקרבתם",
  "ניתן לצאת מהמרחב המוגן אך אין להתרחק ממנו",
])('"%s" means come out and stay near, in the live file and in a row', (title) => {
  for (const number of ["notice", "pre_alert"])
    expect(classify(title, number)).toMatchObject({ kind: "end_near", threat: null, known: false });
});

test.each([
  "אל תצאו מהמרחב המוגן והישארו בקרבתו",
  "לא ניתן לצאת מהמרחב המוגן ולשהות בקרבתו",
  "ניתן לצאת בקרוב מהמרחב המוגן ולשהות בקרבתו",
  "אפשר לצאת מהמרחב המוגן ולשהות בקרבתו רק לאחר הודעה",
  "בעוד 10 דקות אפשר לצאת מהמרחב המוגן ולשהות בקרבתו",
  "האם אפשר לצאת מהמרחב המוגן ולשהות בקרבתו?",
  "יש לשהות בקרבת מרחב מוגן עד סיום האירוע",
  "צאו מהבית והישארו בקרבת מרחב מוגן",
  "צאו מהמרחב המוגן",
])('"%s" lets nobody out', (title) => {
  expect(classify(title, "notice").type).not.toBe("all_clear");
});
