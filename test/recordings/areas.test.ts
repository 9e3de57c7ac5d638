import { expect, onTestFinished, test } from "vitest";
import { Catalog } from "../../src/areas/catalog.ts";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { distanceTo } from "../../src/areas/geometry.ts";
import { fold } from "../../src/areas/spelling.ts";
import { readAreaList, translateAreaList } from "../../src/sources/area-list/decode.ts";
import { replyText } from "../../src/sources/decode.ts";
import { readShapes } from "../../src/sources/shapes/decode.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { startFeed, stoppedFeed } from "../support/feed.ts";
import { catalog, outlines } from "../support/play.ts";
import { startProduct } from "../support/product.ts";
import { recording, sample } from "../support/shared.ts";
import { until } from "../support/wait.ts";

const text = (name) => replyText(sample(name));
const list = readAreaList(text("districts-he.json"), 1422, undefined);
const official = new Catalog(bundledList(), list);
const today = new Catalog(bundledList(), list, readShapes(text("shapes-2026-03.json"), official, 1422));
const centres = JSON.parse(text("centres-2026-06.json"));

async function start(feed, settings) {
  const product = await startProduct(feed, settings);
  onTestFinished(() => product.remove());
  return product;
}

/** The centres for which the running program's search gives anything but their own area alone. */
async function misplaced(product) {
  const wrong = [];
  for (const { name, lat, lon } of centres) {
    const found = await (await fetch(`${product.url}/api/areas?q=${lat},${lon}`)).json();
    if (found.length !== 1 || fold(found[0].name) !== fold(name)) wrong.push(name);
  }
  return wrong;
}

test.each([
  ["with the official list", ["shapes", "areas"]],
  ["abroad, where the official list is refused", ["shapes"]],
])("%s, the downloaded shapes put every official centre in its own area, after a restart too", async (_, sources) => {
  const feed = await startFeed();
  onTestFinished(() => feed.stop());
  feed.shapes = sample("shapes-2026-03.json");
  if (sources.includes("areas")) feed.areas = sample("districts-he.json");
  const first = await start(feed);
  const health = async () => (await first.entity("binary_sensor.red_alert_feed")).attributes.sources;
  for (const name of sources) await until(async () => (await health())[name].status === "ok", `the ${name}`);
  expect(centres.length).toBeGreaterThan(1400);
  expect(await misplaced(first)).toEqual([]);

  await first.stop();
  expect(await misplaced(await start(await stoppedFeed(), { dir: first.dir }))).toEqual([]);
});

test("with no network at all, the bundled data places nine centres in ten", async () => {
  const wrong = await misplaced(await start(await stoppedFeed()));
  console.log({ centres: centres.length, misplaced: wrong.length });
  expect(wrong).toContain("חיפה - בת גלים ק.אליעזר");
  expect(wrong.length).toBeLessThan(centres.length / 10);
});

test("with the downloaded shapes, each area's point in the GeoJSON lies inside its outline", () => {
  const outside = centres.filter(
    ({ id, name }) => distanceTo(today.ring(id, outlines), today.bySpelling(name).centre) > 0,
  );
  expect(outside).toEqual([]);
});

test("the rows of the list at its new address are read", () => {
  const excerpt = text("districts-2026-10-29.excerpt.json");
  const { rows } = translateAreaList(readAreaList(excerpt, 7, undefined), excerpt, "en");
  expect(rows).toHaveLength(7);
  expect(rows[0]).toEqual({ id: 1065, name: "אביאל", district: "מנשה", shelterSeconds: 90, retired: false });
});

test("with the official list, every recorded name has a district and a position", () => {
  const recordings = ["2024-10-01", "2026-02-28.derived", "2026-03-01_03", "2026-03-29"];
  const names = new Set(recordings.flatMap(recording).flatMap(({ body }) => body.data));
  names.delete("ברחבי הארץ");
  const tally = (known) => {
    const areas = [...names].map((name) => known.closest(known.ref(name).key));
    const count = (has) => areas.filter((area) => area && has(area)).length;
    return { placed: count((area) => area.district && area.centre), shaped: count((area) => area.shapes.length) };
  };
  console.log({ names: names.size, bundled: tally(catalog), list: tally(official), listAndShapes: tally(today) });
  expect(tally(official).placed).toBe(names.size);
  expect(tally(today).shaped).toBeGreaterThan(tally(official).shaped);
});

test("with the official list, each bundled name hears the name that its id has now", () => {
  const namesById = new Map(JSON.parse(text("districts-he.json")).map((row) => [Number(row.id), row.label_he]));
  for (const [id, { he }] of bundledList().areas.filter(([id]) => namesById.has(id))) {
    expect(
      resolveCoverage(official, outlines, { names: [he], radiusKm: 0 }).has(official.ref(namesById.get(id)).key),
      he,
    ).toBe(true);
  }
});
