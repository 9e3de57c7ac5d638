import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { areasAt } from "../../src/areas/locate.ts";
import { DAY } from "../../src/base/time.ts";
import { latestGeoJson } from "../../src/features/files/logic/geojson.ts";
import { cardShapes } from "../../src/features/map/logic/card-shapes.ts";
import { changesNote } from "../../src/features/places/logic/notes.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { AreaListSource } from "../../src/sources/area-list/source.ts";
import { ShapesSource } from "../../src/sources/shapes/source.ts";
import { Places, Positions } from "../../src/status/watched-places.ts";
import { AreaStore } from "../../src/storage/area-store.ts";
import { Folder } from "../../src/storage/folder.ts";
import { officialList } from "../support/area-list.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { svgOf } from "../support/picture.ts";
import { catalog, outlines, play, START, testLog } from "../support/play.ts";
import { scratch } from "../support/product.ts";
import { shapesReply, squareAround } from "../support/shapes.ts";

const [HOME_ID] = catalog.byKey(HOME).shapes;
/** In the sea, seven kilometres from any bundled area. */
const ISLAND = { lat: 32.05, lon: 34.66 };
const MOVED = shapesReply({ [HOME_ID]: squareAround(ISLAND) });
const ETAG = { "if-none-match": '"1"' };

const answering = (json) => vi.fn(async () => ({ text: JSON.stringify(json), validators: ETAG }));
const namesAt = (store, point) => areasAt(store.catalog, outlines, point).map((area) => area.name);
const refreshShapes = (store, download, day = 0, address = "http://127.0.0.1/shapes") =>
  new ShapesSource(address, store, { timeOfDay: () => START + day * DAY }).refresh(download);
const refreshList = (store, download, address = "http://127.0.0.1/districts_heb.json") =>
  new AreaListSource(address, store).refresh(download);

/** `restart` saves what is pending, and opens the same folder again. */
async function openStore() {
  const dir = scratch();
  let folder = new Folder(dir, "data", testLog());
  onTestFinished(async () => {
    await folder.finish();
    rmSync(dir, { recursive: true });
  });
  const restart = async (useShapes = true) => {
    await folder.finish();
    folder = new Folder(dir, "data", testLog());
    return AreaStore.open(folder, useShapes);
  };
  return { dir, store: await restart(), restart };
}

test("shapes are asked for weekly across restarts, and only if they have changed", async () => {
  const { store, restart } = await openStore();
  await refreshShapes(store, answering(MOVED));
  const unchanged = vi.fn(async () => undefined);
  for (const [day, requests] of [
    [6, 0],
    [7, 1],
    [13, 1],
    [14, 2],
  ]) {
    await refreshShapes(await restart(), unchanged, day);
    expect(unchanged, `day ${day}`).toHaveBeenCalledTimes(requests);
  }
  expect(unchanged).toHaveBeenLastCalledWith(expect.any(URL), ETAG);
  expect(namesAt(await restart(), ISLAND)).toEqual([HOME]);
  expect(namesAt(await restart(false), ISLAND)).toEqual([]);
});

test("another shapes_url is asked at once, and unconditionally", async () => {
  const { store } = await openStore();
  await refreshShapes(store, answering(MOVED));
  const other = answering(shapesReply());
  await refreshShapes(store, other, 1, "http://127.0.0.1/other");
  expect(other).toHaveBeenCalledWith(expect.any(URL), undefined);
  expect(namesAt(store, ISLAND)).toEqual([]);
});

const entries = Object.entries(shapesReply());
test.each([
  ["a list", [], /not shapes/],
  ["empty", {}, /only 0 shapes/],
  ["a fifth fewer", Object.fromEntries(entries.slice(entries.length / 5 + 1)), /only \d+ shapes/],
  ["of unknown ids", Object.fromEntries(entries.map(([id, ring]) => [`9${id}000`, ring])), /only 0 shapes/],
  ["renumbered", Object.fromEntries(entries.map(([id], at) => [id, entries.at(-at)[1]])), /only \d+ shapes/],
  ["in lon, lat order", Object.fromEntries(entries.map(([id, ring]) => [id, ring.map(([a, b]) => [b, a])])), /only 0/],
])("shapes that are %s are refused, and the last good ones stay", async (_, reply, error) => {
  const { store, restart } = await openStore();
  await refreshShapes(store, answering(MOVED));
  await expect(refreshShapes(store, answering(reply), 8)).rejects.toThrow(error);
  expect([namesAt(store, ISLAND), namesAt(await restart(), ISLAND)]).toEqual([[HOME], [HOME]]);
});

test.each([
  ["abroad", squareAround({ lat: 48.8, lon: 2.3 })],
  ["as wide as the country", [...squareAround(ISLAND), [29.6, 35]]],
  ["no outline", [[32, "34.8"], null, []]],
])("one shape that is %s costs only itself", async (_, points) => {
  const { store } = await openStore();
  await refreshShapes(store, answering(MOVED));
  await refreshShapes(store, answering(shapesReply({ [HOME_ID]: points })), 8);
  expect(namesAt(store, ISLAND)).toEqual([HOME]);
});

test("an area that the shapes leave out is still watched by a position in it", async () => {
  const { store } = await openStore();
  await refreshShapes(store, answering(shapesReply({ [HOME_ID]: undefined })));
  const wanted = { names: [], positions: [catalog.byKey(HOME).centre], radiusKm: 0 };
  expect(resolveCoverage(store.catalog, outlines, wanted).has(HOME)).toBe(true);
});

test.each([
  ["cut off", (text) => text.slice(0, -100)],
  ["changed in one character", (text) => text.replace(/("rings":".{100})./, "$1!")],
  ["of a later format", (text) => text.replace('"format":1', '"format":2')],
])("a cache of shapes that is %s gives way to the bundled ones", async (_, damage) => {
  const { dir, store, restart } = await openStore();
  await refreshShapes(store, answering(MOVED));
  await restart();
  const path = join(dir, "shapes.json");
  writeFileSync(path, damage(readFileSync(path, "utf8")));
  expect((await restart()).catalog.downloadedShapes).toBeUndefined();
});

test("the GeoJSON, the picture and the card's shapes follow the download", async () => {
  const { store } = await openStore();
  await refreshShapes(store, answering(MOVED));
  const { window } = play()
    .live(0, siren([HOME]))
    .monitor().state;
  const [point] = JSON.parse([...latestGeoJson(window, store.catalog, 0)].join("")).features;
  expect(point.geometry.coordinates).toEqual([ISLAND.lon, ISLAND.lat]);

  const svg = svgOf({
    ...play()
      .live(0, siren([HOME]))
      .monitor().snapshot,
    catalog: store.catalog,
  });
  const [, red] = /<g fill="#cf1b24".*?d="M(.*?)Z"/.exec(svg);
  // The bundled outline has dozens of corners.
  expect(new Set(red.match(/\S+ \S+/g)).size).toBe(4);

  const json = [...cardShapes(store.catalog, outlines)].join("");
  const [, names, ring] = JSON.parse(json).areas.find(([id]) => id === HOME_ID);
  expect([names[0], names[1], ring.slice(0, 2)]).toEqual([HOME, "Holon", [346_500, 320_400]]);
  expect(Buffer.byteLength(json)).toBeLessThan(400_000);
});

test("only a place whose areas have changed is named in the notification", async () => {
  const { store } = await openStore();
  const places = [
    { name: "boat", entity: "zone.boat" },
    { name: "parents", city_names: [AWAY] },
  ];
  const options = parseOptions({ city_names: [HOME], places }, console.warn);
  const watching = new Places(options, store.catalog, {
    outlines,
    saved: { value: Positions.parse({ "zone.boat": { ...ISLAND, movedAt: 0 } }) },
    clock: { now: () => 0, offset: 0 },
    log: testLog(),
  });
  const notes = [];
  store.onCatalog((next, update) => notes.push(changesNote(watching.setCatalog(next), update).message.en));
  await refreshShapes(store, answering(MOVED));
  await refreshList(store, answering(officialList({ [AWAY]: { label_he: "שם חדש" } })));
  expect(notes.map((message) => message.split("\n\n")[1].replaceAll("\\", ""))).toEqual([
    `- boat: Now watched: ${HOME}.`,
    `- parents: Now watched: שם חדש. No longer listed for it: ${AWAY}.`,
  ]);
});

const VILLAGE = { id: "3000", label_he: "כפר חדש", areaname: "דן" };

test.each([
  ["districts_heb.json", ["districts_eng.json", "districts_rus.json", "districts_arb.json"]],
  ["GetDistricts.aspx?lang=he", ["en", "ru", "ar"].map((language) => `GetDistricts.aspx?lang=${language}`)],
])("%s is read in each language, and one that fails costs only itself", async (file, [english, russian, arabic]) => {
  const { store } = await openStore();
  const replies = {
    [file]: officialList({}, [VILLAGE]),
    [english]: [{ ...VILLAGE, label: "New Village" }],
    [russian]: "not a list",
    [arabic]: [{ ...VILLAGE, label: "قرية جديدة" }],
  };
  const download = (url) => answering(replies[url.href.split("/").at(-1)])();
  await refreshList(store, download, `http://127.0.0.1/${file}`);
  expect(store.catalog.byId(3000)[0].translations).toEqual({ en: "New Village", ar: "قرية جديدة" });
});

test("an area that a later list omits is reported as retired, and is still heard under each of its names", async () => {
  const { store, restart } = await openStore();
  await refreshList(store, answering(officialList({}, [{ ...VILLAGE, label: "New Village" }])));
  await refreshList(store, answering(officialList()));
  const coverage = resolveCoverage((await restart()).catalog, outlines, { names: ["New Village"], radiusKm: 0 });
  expect([coverage.entries[0].kind, coverage.has("כפר חדש")]).toEqual(["retired", true]);
});

test("the rows for the whole country are no areas, in a new list or in one that version 1.0 cached", async () => {
  const { dir, store, restart } = await openStore();
  const names = ["ברחבי הארץ", "כל הארץ", "בחלק מהאזורים בארץ"];
  const rows = names.map((label_he, at) => ({ id: 9991 + at, label_he, areaname: "דן" }));
  await refreshList(store, answering(officialList({}, rows)));
  await restart();
  const cache = JSON.parse(readFileSync(join(dir, "areas.json"), "utf8"));
  cache.rows.push(
    ...names.map((name, at) => ({ id: 9991 + at, name, district: "דן", shelterSeconds: 0, retired: false })),
  );
  writeFileSync(join(dir, "areas.json"), JSON.stringify(cache));
  for (const { catalog: known } of [store, await restart()]) {
    expect(known.byKey(HOME).official).toBe(true);
    expect([...known.areas.filter(({ name }) => names.includes(name)), ...known.byId(9991)]).toEqual([]);
  }
});
