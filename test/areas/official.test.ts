import { expect, test } from "vitest";
import { Catalog } from "../../src/areas/catalog.ts";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { areasAt } from "../../src/areas/locate.ts";
import { readAreaList, translateAreaList } from "../../src/sources/area-list/decode.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { officialList } from "../support/area-list.ts";
import { AWAY, allClear, HOME, siren } from "../support/messages.ts";
import { outlines, play } from "../support/play.ts";

const read = (rows, before) => readAreaList(typeof rows === "string" ? rows : JSON.stringify(rows), 1422, before);
const merged = (list) => new Catalog(bundledList(), list);
const cover = (catalog, name) => resolveCoverage(catalog, outlines, { names: [name], radiusKm: 0 });

test("an old name follows a rename by id, and gets the new shelter time", () => {
  const list = merged(read(officialList({ [HOME]: { label_he: "עיר החולות", migun_time: 45 } })));
  const p = play({}, { list })
    .live(0, siren(["עיר החולות"]))
    .live(5, siren([HOME]))
    .live(600, allClear([HOME]));
  expect(p.cityEvents()).toMatchObject([
    { type: "alert", shelter_seconds: 45 },
    { type: "all_clear", status: "ok" },
  ]);
});

test("a name from an earlier official list is remembered through the next", () => {
  const named = (label_he) => officialList({}, [{ id: "3000", label_he, areaname: "דן", migun_time: 90 }]);
  const catalog = merged(read(named("שם שני"), read(named("שם ראשון"))));
  expect(cover(catalog, "שם ראשון").has(catalog.ref("שם שני").key)).toBe(true);
});

test("a merge is heard by both villages; a retired area is still watched and is reported", () => {
  const retired = [AWAY, "בת ים"].map((name, index) => ({
    id: `${8000 + index}`,
    label_he: `${name} (אזור התרעה ישן)`,
    areaname: "דן",
  }));
  const catalog = merged(
    read(officialList({ [HOME]: { label_he: `${HOME}, בת ים` }, "בת ים": null, [AWAY]: null }, retired)),
  );
  expect(cover(catalog, "Bat Yam").entries).toMatchObject([{ kind: "area", areas: [`${HOME}, בת ים`] }]);
  expect(cover(catalog, AWAY).entries).toMatchObject([{ kind: "retired" }]);
  expect(cover(catalog, AWAY).has(AWAY)).toBe(true);
});

test("an area that the list lacks is reported, and whoever is there hears it and the nearest listed one", () => {
  const catalog = merged(read(officialList({ [HOME]: null })));
  expect(cover(catalog, HOME).entries).toMatchObject([{ kind: "retired" }]);
  const there = resolveCoverage(catalog, outlines, {
    names: [],
    positions: [{ lat: 32.0158, lon: 34.7874 }],
    radiusKm: 0,
  });
  expect(there.watched.map(({ area }) => area.official)).toEqual([true, false]);
  expect([there, cover(catalog, HOME), cover(catalog, "מחוז דן")].map((one) => one.has(HOME))).toEqual([
    true,
    true,
    true,
  ]);
  expect(cover(merged(undefined), HOME).entries).toMatchObject([{ kind: "area" }]);
});

test("a new quarter gets a district and a position, and is watched by whoever lives in its town", () => {
  const catalog = merged(
    read(officialList({}, [{ id: "3000", label_he: `${HOME} - חדש`, areaname: "דן", migun_time: 90 }])),
  );
  const { key } = catalog.ref(`${HOME} - חדש`);
  expect(catalog.byKey(key)).toMatchObject({ district: "דן", centre: { lat: expect.closeTo(32.01, 1) } });
  expect(areasAt(catalog, outlines, { lat: 32.0158, lon: 34.7874 }).map((area) => area.name)).toEqual([
    HOME,
    `${HOME} - חדש`,
  ]);
});

test("a new area is found by its name in the list's other languages", () => {
  const row = { id: "3000", label_he: "כפר חדש", areaname: "דן" };
  const list = translateAreaList(
    read(officialList({}, [row])),
    JSON.stringify([{ ...row, label: "New Village" }]),
    "en",
  );
  expect(cover(merged(list), "new village").entries).toMatchObject([{ areas: ["כפר חדש"] }]);
});

test.each([
  ["blank", ""],
  ["empty", []],
  ["cut", JSON.stringify(officialList()).slice(0, -500)],
  ["much shorter", officialList().slice(0, 1000)],
])("a list that is %s is a failure", (_, rows) => expect(() => read(rows)).toThrow(/only \d+ areas|cut off/));
