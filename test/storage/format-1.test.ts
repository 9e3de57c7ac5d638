import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { stillTrue } from "../../src/status/still-true.ts";
import { encodeEngine } from "../../src/storage/engine-codec.ts";
import { migrateEngine } from "../../src/storage/format-1.ts";
import { loadState } from "../../src/storage/state-file.ts";
import { AIRCRAFT, AWAY, allClear, HOME, ROCKETS, siren } from "../support/messages.ts";
import { catalog, play, testLog } from "../support/play.ts";

// The fixture was saved by the running program. It must never be changed: every later release has to open it.
test("a state of format 1 opens whole", async () => {
  const log = testLog();
  const { saved } = await loadState(fileURLToPath(new URL("../fixtures/format-1", import.meta.url)), catalog, log);
  expect(log.lines).toEqual([]);
  const p = play({}, { start: saved.clock.now }).restart(0, JSON.stringify(encodeEngine(saved.engine)));
  expect(["", "city_active_alert", "status", "history_list"].map(p.state)).toEqual(["on", "on", "alert", "3"]);
  expect(p.attributes()).toMatchObject({
    title: ROCKETS,
    cities: ["בת ים", HOME, "רמת גן - מערב"],
    duration: 600,
    prev_title: AIRCRAFT,
    prev_cities: [AWAY],
  });
  expect(saved.memory.undeliveredEvents.map(({ event }) => event.type)).toEqual([
    "alert",
    "all_clear",
    "pre_alert",
    "pre_alert",
    "alert",
    "alert",
  ]);
  expect([saved.memory.undeliveredMqtt.length, saved.memory.rows.csv.length, saved.memory.positions.home.lat]).toEqual([
    4, 1, 32.0158,
  ]);
  expect(p.at(601).told()).toEqual(["expired"]);
});

const FIXTURE = readFileSync(new URL("../fixtures/format-1/state.json", import.meta.url), "utf8");

/** Opens the fixture after a change to Holon's record, whose siren has just sounded. */
function opened(change) {
  const { clock, engine } = JSON.parse(FIXTURE);
  change(engine.records[1], clock.now, engine);
  return play({ language: "en" }, { start: clock.now }).restart(0, JSON.stringify(migrateEngine(engine)));
}

test("a track of format 1 with the phase cleared opens as ok, cleared by hand", () => {
  const p = opened(({ tracks }, at) =>
    Object.assign(tracks.rockets, { phase: "cleared", end: { reason: "cleared", at } }),
  );
  expect([p.state("status"), p.attributes("status").reason]).toEqual(["ok", "cleared"]);
});

test("a siren of format 1 that was heard late opens with the seconds that were left", () => {
  const p = opened(({ tracks }) => (tracks.rockets.standing.since -= 30_000));
  expect(p.attributes("status").message).toContain("within 60 seconds");
});

test("a siren of format 1 is not announced again, and a listed all-clear spares it as it would any other", () => {
  const p = opened(() => undefined)
    .live(5, siren([HOME]))
    .live(10, allClear([HOME]));
  expect([p.told(), p.attributes("status").instruction]).toEqual([[], "shelter"]);
  expect(p.live(200, allClear([HOME])).told()).toEqual(["all_clear"]);
});

test("a pre-alert that format 1 held behind an alert shows when the alert lapses", () => {
  const p = opened(({ tracks }, _, { records }) => (tracks.rockets.held = records[2].tracks.rockets.standing));
  expect(p.at(601).attributes("status").instruction).toBe("get_ready");
});

test("an infiltration of format 1 waits 12 hours for its own ending", () => {
  const p = opened((record) => (record.tracks = { infiltration: record.tracks.rockets }));
  expect([p.at(11 * 3600).attributes("status").instruction, p.at(12 * 3600).state("status")]).toEqual(["hide", "ok"]);
});

test("a city event that format 1 had not delivered gets its instruction", () => {
  const { event } = JSON.parse(FIXTURE).undelivered.events.findLast(
    ({ event }) => event.place && event.type === "alert",
  );
  expect(stillTrue(opened(() => undefined).monitor().snapshot, event).instruction).toBe("shelter");
});
