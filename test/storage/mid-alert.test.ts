import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { SavedAlarmState } from "../../src/features/alarms/logic/migrate.ts";
import { encodeEngine } from "../../src/storage/engine-codec.ts";
import { loadState } from "../../src/storage/state-file.ts";
import { AWAY, HOME, preAlert, siren } from "../support/messages.ts";
import { catalog, play, testLog } from "../support/play.ts";

// Each fixture was saved by the running program, killed with Core out of reach: the first by 1.0.0. They must never
// be changed, since every later release has to open them.
async function open(fixture) {
  const log = testLog();
  const { saved } = await loadState(fileURLToPath(new URL(`../fixtures/${fixture}`, import.meta.url)), catalog, log);
  expect(log.lines).toEqual([]);
  const options = {
    places: [
      { name: "far", city_names: [AWAY] },
      { name: "near", city_names: ["בת ים"] },
    ],
  };
  return [play(options, { start: saved.clock.now }).restart(0, JSON.stringify(encodeEngine(saved.engine))), saved];
}

test.each(["format-1-mid-alert", "format-2"])("%s opens whole, and repeats nothing", async (fixture) => {
  const [p, saved] = await open(fixture);
  expect(["", "city_active_alert", "status", "far_status", "history_list"].map(p.state)).toEqual([
    "on",
    "on",
    "alert",
    "alert",
    "2",
  ]);
  expect([p.attributes("status").instruction, p.attributes("far_status").instruction]).toEqual(["shelter", "hide"]);
  expect(saved.memory.undeliveredEvents.flatMap(({ event }) => event.place ?? [])).toEqual(["far", "home", "home"]);
  expect(
    p
      .live(2, preAlert([HOME]))
      .live(5, siren([HOME], { desc: "10 דקות" }))
      .told(),
  ).toEqual([]);
  expect([p.at(610).state("status"), p.at(7200).state("far_status")]).toEqual(["pre_alert", "alert"]);
});

test("format 2 keeps an order to stay near", async () => {
  expect((await open("format-2"))[0].attributes("near_status").instruction).toBe("stay_near");
});

test("format 3 opens whole, with the siren that only its journal has", async () => {
  const [p, saved] = await open("format-3");
  expect([p.state("status"), p.attributes().data_count]).toEqual(["alert", 501]);
  expect(saved.memory.undeliveredEvents.flatMap(({ event }) => event.place ?? [])).toEqual(["home"]);
  expect(SavedAlarmState.parse(saved.memory.alarms).events.map(({ kind }) => kind)).toEqual(["siren"]);
  expect(p.live(2, siren([HOME])).told()).toEqual([]);
});
