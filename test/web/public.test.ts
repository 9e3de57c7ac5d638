import { expect, test } from "vitest";
import { historyGeoJson, latestGeoJson } from "../../src/features/files/logic/geojson.ts";
import { mapData } from "../../src/features/map/logic/map-data.ts";
import { stillTrue } from "../../src/status/still-true.ts";
import { pageState } from "../../src/web/page-state.ts";
import { featuresOf } from "../support/features.ts";
import { AIRCRAFT, AWAY, allClear, END, HOME, payload, preAlert, ROCKETS, siren } from "../support/messages.ts";
import { catalog, play, someAreas } from "../support/play.ts";

test.each([[[HOME, ...someAreas(900)]], [["כל הארץ"]]])(
  "the map and the read-only page are the same whoever I am, and whatever I clear",
  (areas) => {
    const message = siren(areas);
    const [mine, nobody] = [play().live(0, message), play({ city_names: [] }).live(0, message)];
    const page = (p) => pageState(p.monitor().snapshot, featuresOf(p).all, { read_only: true });
    expect(Object.keys(page(mine))).toEqual(expect.arrayContaining(["entities", "map", "matches", "outcomes"]));
    expect(page(mine)).toEqual(page(nobody));
    mine.at(300).command({ action: "clear" });
    expect(mine.state("status")).toBe("ok");
    for (const second of [301, 3700])
      expect(mapData(mine.at(second).monitor().snapshot)).toEqual(mapData(nobody.at(second).monitor().snapshot));
  },
);

test.each([
  ["a pre-alert", preAlert],
  ["the same siren", siren],
  ["the all-clear", allClear],
])("after I have cleared my status, %s leaves the map as it is for anyone", (_, kind) => {
  const areas = [HOME, "בת ים", "אזור"];
  const [first, next] = [siren(areas), kind(areas)];
  const [mine, nobody] = [play().live(0, first), play({ city_names: [] }).live(0, first)];
  mine.at(10).command({ action: "clear" });
  for (const p of [mine, nobody]) p.restart(15).live(20, next);
  for (const second of [21, 2000, 3700, 9000])
    expect(mapData(mine.at(second).monitor().snapshot)).toEqual(mapData(nobody.at(second).monitor().snapshot));
  expect(mine.monitor().state.official.size).toBe(0);
});

test("the map has each area's status, and the history in barrages", () => {
  const p = play()
    .live(0, siren([HOME]))
    .live(60, siren(["בת ים"]))
    .live(400, allClear([HOME]))
    .live(410, siren(["חיפה - שכונה חדשה"]));
  const { groups, barrages } = mapData(p.monitor().snapshot);
  expect(groups.map(({ status, areas }) => [status, areas[0].name, "at" in areas[0]])).toEqual([
    ["alert", "חיפה - שכונה חדשה", true],
    ["alert", "בת ים", false],
    ["all_clear", HOME, false],
  ]);
  expect(barrages.map(({ count }) => count)).toEqual([1, 2]);
});

test("GeoJSON has a point for each area, longitude first, with an id that stays", () => {
  const { state } = play()
    .live(0, siren([HOME]))
    .live(100, siren([HOME]))
    .live(200, siren([HOME]))
    .monitor();
  const [[latest], [past]] = [latestGeoJson(state.window, catalog, 0), historyGeoJson(state.history, catalog, 0)].map(
    (text) => JSON.parse([...text].join("")).features,
  );
  expect(latest.geometry.coordinates).toEqual([expect.closeTo(34.78, 1), expect.closeTo(32.01, 1)]);
  expect(latest.properties).toMatchObject({
    name: HOME,
    icon: "mdi:rocket-launch",
    label: "🚀",
    alert_type: ROCKETS,
    category: 1,
  });
  expect(past).toMatchObject({
    id: latest.id,
    properties: { area: "דן", alert_count_at_location: 2, latest_alert_time: "2026-03-10T14:03:20.000+02:00" },
  });
});

test("a missed event keeps only what is still true", () => {
  const p = play()
    .live(0, preAlert([HOME]))
    .live(5, siren([HOME, AWAY]))
    .live(100, allClear([HOME]))
    .live(105, allClear(["בת ים"]))
    .live(110, siren(["בת ים"]));
  const now = (events) => events.map((event) => stillTrue(p.monitor().snapshot, event)?.cities);
  expect(now(p.events())).toEqual([undefined, [AWAY], [HOME], undefined, ["בת ים"]]);
  expect(now(p.cityEvents())).toEqual([undefined, undefined, [HOME]]);
});

test("a missed pre-alert is still told when the alert that stood beside it has ended", () => {
  const p = play({ language: "en" })
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .live(100, preAlert([HOME]))
    .live(105, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
  expect(stillTrue(p.monitor().snapshot, p.cityEvents()[1])).toMatchObject({
    type: "pre_alert",
    status: "pre_alert",
    message: "Get ready to take shelter. Sirens are expected in Holon.",
  });
});
