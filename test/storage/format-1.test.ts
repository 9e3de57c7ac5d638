import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { encodeEngine } from "../../src/storage/engine-codec.ts";
import { loadState } from "../../src/storage/state-file.ts";
import { AIRCRAFT, AWAY, HOME, ROCKETS, siren } from "../support/messages.ts";
import { at, catalog, play, rowAt, testLog } from "../support/play.ts";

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
  expect(saved.undelivered.events.map(({ event }) => event.type)).toEqual([
    "alert",
    "all_clear",
    "pre_alert",
    "pre_alert",
    "alert",
    "alert",
  ]);
  expect([saved.undelivered.mqtt.length, saved.memory.rows.csv.length, saved.memory.positions.home.lat]).toEqual([
    4, 1, 32.0158,
  ]);
  expect(p.at(601).told()).toEqual(["expired"]);
});

test("a track of format 1 with the phase cleared opens as ok, cleared by hand", () => {
  const saved = JSON.parse(
    play()
      .live(0, siren([HOME]))
      .save(),
  );
  Object.assign(saved.records[0].tracks.rockets, { phase: "cleared", end: { reason: "cleared", at: at(5) } });
  const p = play().restart(10, JSON.stringify(saved));
  expect([p.state("status"), p.attributes("status").reason]).toEqual(["ok", "cleared"]);
});

test("a siren of format 1 with no lag opens with the seconds that were left", () => {
  const saved = JSON.parse(
    play()
      .history(30, rowAt(0, 1, ROCKETS, HOME))
      .save(),
  );
  delete saved.records[0].tracks.rockets.standing.lag;
  const p = play({ language: "en" }).restart(40, JSON.stringify(saved));
  expect(p.attributes("status").message).toContain("within 60 seconds");
});
