import { expect, test } from "vitest";
import { Catalog } from "../../src/areas/catalog.ts";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { readAreaList } from "../../src/sources/area-list/decode.ts";
import { readShapes } from "../../src/sources/shapes/decode.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { officialList } from "../support/area-list.ts";
import { allClear, HOME, siren } from "../support/messages.ts";
import { catalog, outlines, play } from "../support/play.ts";
import { shapesReply, squareAround } from "../support/shapes.ts";

const [NORTH, SOUTH] = [`${HOME} - צפון`, `${HOME} - דרום`];
const row = (id, label_he) => ({ id, label_he, areaname: "דן", migun_time: 90 });
const read = (rows) => readAreaList(JSON.stringify(rows), 1422, undefined);
const listed = (...changes) => new Catalog(bundledList(), read(officialList(...changes)));
const { centre, shapes } = catalog.byKey(HOME);

const LISTS = [
  ["there is no list", catalog],
  ["the list does not know", listed()],
  ["the list has the parts under new ids", listed({ [HOME]: null }, [row(3000, NORTH), row(3001, SOUTH)])],
  ["the other part has kept the id", listed({ [HOME]: { label_he: SOUTH } }, [row(3000, NORTH)])],
  ["the list has only the other part so far", listed({ [HOME]: { label_he: SOUTH } })],
  ["the rest has kept the name", listed({}, [row(3000, NORTH)])],
];

test.each(LISTS)("a part's siren and all-clear reach whoever watches the whole, when %s", (_, list) => {
  for (const entry of [HOME, "Holon"]) {
    const p = play({ city_names: [entry] }, { list })
      .live(0, siren([NORTH]))
      .live(600, allClear([NORTH]));
    expect(p.cityEvents()).toMatchObject([
      { type: "alert", status: "alert", cities: [NORTH], shelter_seconds: 90 },
      { type: "all_clear", status: "ok" },
    ]);
  }
});

test.each(LISTS)("a position in the whole hears the part, when %s", (_, list) => {
  const coverage = resolveCoverage(list, outlines, { names: [], positions: [centre], radiusKm: 0 });
  expect(coverage.has(list.ref(NORTH).key)).toBe(true);
});

test("one part's all-clear leaves the other's siren standing", () => {
  const p = play()
    .live(0, siren([NORTH, SOUTH]))
    .live(600, allClear([SOUTH]));
  expect(p.cityEvents().at(-1).status).toBe("alert");
});

test("a quarter can be split again, and that is nothing to the other quarters", () => {
  const hears = (entry) =>
    resolveCoverage(catalog, outlines, { names: [entry], radiusKm: 0 }).has(catalog.ref("חיפה - מערב - צפון").key);
  expect(["חיפה - מערב", "חיפה", "חיפה - מפרץ"].map(hears)).toEqual([true, true, false]);
});

test("once each part has a shape, a position hears only its own", () => {
  const north = { lat: centre.lat + 0.02, lon: centre.lon };
  const reply = JSON.stringify(shapesReply({ [shapes[0]]: squareAround(centre), 3000: squareAround(north) }));
  const list = read(officialList({ [HOME]: { label_he: SOUTH } }, [row(3000, NORTH)]));
  const split = new Catalog(bundledList(), list, readShapes(reply, catalog, 1422));
  const coverage = resolveCoverage(split, outlines, { names: [], positions: [centre], radiusKm: 0 });
  expect([SOUTH, NORTH].map((name) => coverage.has(split.ref(name).key))).toEqual([true, false]);
});

const ASHDOD = "אשדוד -יא,יב,טו,יז,מרינה,סיטי";
const CUT = ASHDOD.slice(0, -1);

test.each([
  ["with no list", catalog],
  ["with the official list", listed()],
  ["with a list that cuts it too", listed({ [ASHDOD]: { label_he: CUT } })],
])("a long name that was cut short is the same area, %s", (_, list) => {
  expect(list.ref(CUT).key).toBe(list.ref(ASHDOD).key);
  const { entries } = resolveCoverage(list, outlines, { names: [CUT], radiusKm: 0 });
  expect(entries).toMatchObject([{ kind: "area" }]);
});

test("a cut name is shown whole, and a short name is never completed", () => {
  expect(catalog.ref(CUT).name).toBe(ASHDOD);
  expect(catalog.byKey(catalog.ref("אשדוד -יא,יב").key)).toBeUndefined();
});
