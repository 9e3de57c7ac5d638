import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Catalog } from "../../src/areas/catalog.ts";
import { jsonBytes } from "../../src/base/text.ts";
import { readAreaList } from "../../src/sources/area-list/decode.ts";
import { replyText } from "../../src/sources/decode.ts";
import { HistoryReader } from "../../src/sources/history/decode.ts";
import { readLive } from "../../src/sources/live/decode.ts";
import { readTzofar } from "../../src/sources/tzofar/decode.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { catalog, play } from "../support/play.ts";
import { bareEnv, MAIN } from "../support/product.ts";
import { recording, sample, sharedPath } from "../support/shared.ts";

const NAMES = ["2024-10-01", "2026-02-28.derived", "2026-03-01_03", "2026-03-29"];
const text = (name) => replyText(sample(name));
const official = new Catalog(bundledList(), readAreaList(text("districts-he.json"), 1422, undefined));

test.each(NAMES)("in %s, every area that a siren names after a quiet minute is announced", (name) => {
  const output = execFileSync(process.execPath, [MAIN, "replay", sharedPath(`recordings/${name}.jsonl.gz`)], {
    env: bareEnv(),
    maxBuffer: 1e9,
  });
  const lines = output
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const sirens = lines.filter((line) => line.event === "red_alert_event" && line.data.type === "alert");
  const announced = new Set(
    sirens.flatMap(({ at, data }) => data.new_cities.map((area) => `${Date.parse(at)} ${area}`)),
  );
  const lastSeen = new Map();
  const due = [];
  for (const { at, body } of recording(name).filter(({ body }) => body.cat !== "10")) {
    for (const area of new Set(body.data)) {
      if (Date.parse(at) - (lastSeen.get(body.cat + area) ?? 0) >= 60_000) due.push(`${Date.parse(at)} ${area}`);
      lastSeen.set(body.cat + area, Date.parse(at));
    }
  }
  expect(due.length).toBeGreaterThan(0);
  expect(due.filter((siren) => !announced.has(siren))).toEqual([]);
  expect(lines.findLast((line) => line.entity_id === "binary_sensor.red_alert").state).toBe("off");
});

test.each(NAMES)("in %s, only the main sensor ever passes the recorder's limit", (name) => {
  const lines = recording(name);
  const start = Date.parse(lines[0].at);
  const p = play({ city_names: ["מחוז דן"], hours_to_show: 12 }, { start, list: official });
  for (const { at, body } of lines) {
    p.live((Date.parse(at) - start) / 1000, body);
    const oversize = p.lines.splice(0).filter((line) => line.attributes && jsonBytes(line.attributes) > 16_384);
    p.updates.length = 0;
    expect(oversize.map((line) => line.entity_id).filter((id) => id !== "binary_sensor.red_alert")).toEqual([]);
  }
});

test("the single real replies are read", () => {
  const now = Date.parse("2027-01-01");
  const rows = (name) => new HistoryReader().read(text(name), catalog, now).rows.length;
  expect(["history-2024-10-01.json", "history-2026-03-04.json"].map(rows)).toEqual([2116, 28]);
  expect(rows("history-2025-06-14.json")).toBeGreaterThan(5700);
  expect(rows("archive-2025-06-15.json")).toBeGreaterThan(2900);
  const live = ["live-idle.bin", "live-2024-05-14.json", "live-2025-06-13-pre-alert.json"].flatMap(
    (name) => readLive(text(name), catalog).messages,
  );
  expect(live.map(({ type, areas }) => [type, areas.length])).toEqual([
    ["alert", 5],
    ["pre_alert", 590],
  ]);
  const pushes = ["alert", "pre-alert", "all-clear"].flatMap(
    (name) => readTzofar(text(`tzofar-${name}.json`), catalog, now).messages,
  );
  expect(pushes.map(({ type, threat, areas }) => [type, threat, areas.length])).toEqual([
    ["alert", "aircraft", 1],
    ["pre_alert", null, 4],
    ["all_clear", "aircraft", 4],
  ]);
});
