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
