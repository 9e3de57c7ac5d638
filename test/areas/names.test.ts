import { expect, test } from "vitest";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { areasAt } from "../../src/areas/locate.ts";
import { matchName } from "../../src/areas/names.ts";
import { fold, partsOf } from "../../src/areas/spelling.ts";
import { describeEntry } from "../../src/status/texts/area-notes.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { catalog, outlines } from "../support/play.ts";

const cover = (name, radiusKm = 0) => resolveCoverage(catalog, outlines, { names: [name], radiusKm });
const hears = (entry, feedName) => cover(entry).has(catalog.ref(feedName).key);
const bundled = bundledList().areas.map(([, names]) => names);

test.each(["he", "en", "ru", "ar"])(
  "every bundled area is found by its own name in %s, and with it only its namesakes",
  // Each of the 1,422 look-ups reads every name.
  { timeout: 240_000 },
  (language) => {
    const spelt = bundled.map((names) => Object.values(names).map(fold));
    for (const names of bundled) {
      const key = fold(names[language]);
      const namesakes = bundled.filter((_, index) => spelt[index].includes(key)).map(({ he }) => fold(he));
      expect(new Set(matchName(catalog, names[language]).areas.map((area) => area.key))).toEqual(new Set(namesakes));
    }
  },
);

test("no two areas fold to one key, and no part of a merged name is a village elsewhere", () => {
  const ids = new Map(bundledList().areas.map(([id, { he }]) => [fold(he), id]));
  expect(bundledList().areas.filter(([id, { he }]) => ids.get(fold(he)) !== id)).toEqual([]);
  for (const area of catalog.areas) {
    for (const part of partsOf(area.key).flatMap((key) => catalog.byKey(key) ?? [])) {
      expect(Math.hypot(part.centre.lat - area.centre.lat, part.centre.lon - area.centre.lon), part.name).toBeLessThan(
        0.06,
      );
    }
  }
});

test.each([
  ["ביר הדאג'", "'ביר הדאג"],
  ["כפר חב״ד", "כפר חב''ד"],
  ["כפר חבד", 'כפר חב"ד'],
  ["קרית שמונה", "קריית שמונה"],
  ["אשדוד-אזור תעשיה צפוני", "אשדוד - איזור תעשייה צפוני"],
  ["HOLON", "חולון"],
  ["Petah Tiqva", "פתח תקווה"],
  ["تل أبيب", "תל אביב - מזרח"],
  ["מחוז השרון", "נתניה - מזרח"],
  ["Хайфа", "חיפה - מפרץ"],
  ["Tel Aviv-Yafo", "תל אביב - מזרח"],
  ["חיפה", "חיפה - שכונה שאין ברשימה"],
  ["מודיעין", "מודיעין מכבים רעות"],
  ["Sderot", "שדרות, איבים"],
  ["חלמיש", "נווה צוף"],
  ["נווה צוף", "חלמיש"],
  ["נחשולים", "דור, נחשולים"],
  ["אבירים", "אבירים, כפר חדש"],
  ["שדרות, איבים, ניר עם", "ניר עם"],
  ["מחוז דן", "בת ים"],
  ["Dan District", "בת ים"],
  ["שכונה חדשה", "שכונה  חדשה"],
])("%s hears %s", (entry, feedName) => expect(hears(entry, feedName)).toBe(true));

test.each([
  ["גבעתי", "גבעתיים"],
  ["גבעתיים", "גבעתי"],
  ["ג'ת", "גת"],
  ["גת", "ג'ת"],
  ["כרמל", "חיפה - כרמל, הדר ועיר תחתית"],
  ["דן", "בת ים"],
  ["עכו", "עכו - אזור תעשייה"],
  ["מודיעין", "מודיעין עילית"],
  ["תל", "תל אביב - מזרח"],
])("%s does not hear %s", (entry, feedName) => expect(hears(entry, feedName)).toBe(false));

test("the log says when a name is shared, and offers the nearest for one that is unknown", () => {
  expect(describeEntry(cover("Kadarim").entries[0])).toContain("2 areas, and all are watched");
  expect(cover("דן").entries[0].suggestions).toEqual(expect.arrayContaining(["מחוז דן", "קיבוץ דן"]));
  expect(cover("Holonn").entries[0]).toMatchObject({ kind: "none", suggestions: expect.arrayContaining(["חולון"]) });
});

test("a point gives its area, the nearest within a few kilometres, or none abroad; a radius runs to the edge", () => {
  const names = (lat, lon, km) => areasAt(catalog, outlines, { lat, lon }, km).map((area) => area.name);
  expect(names(32.0809, 34.7806)).toEqual(["תל אביב - מרכז העיר"]);
  expect(names(32.08, 34.74)).toEqual(["תל אביב - מרכז העיר"]);
  expect(names(31.95, 35.93)).toEqual([]);
  expect(names(32.0158, 34.7874, 3)).toEqual(expect.arrayContaining(["חולון", "בת ים", "אזור"]));
  expect(cover("חולון", 3).has("בת ים")).toBe(true);
});
