import { expect, onTestFinished, test } from "vitest";
import { statusOf } from "../../../src/engine/place-status.ts";
import { mapData } from "../../../src/features/map/logic/map-data.ts";
import { MAX_FACTS } from "../../../src/features/timeline/logic/facts.ts";
import { TimelineMemory } from "../../../src/features/timeline/saved.ts";
import { Timeline } from "../../../src/features/timeline/timeline.ts";
import { pageState } from "../../../src/web/page-state.ts";
import {
  AIRCRAFT,
  AWAY,
  allClear,
  END,
  HOME,
  PRE,
  payload,
  preAlert,
  ROCKETS,
  STAY,
  siren,
} from "../../support/messages.ts";
import { play, rowAt, testLog } from "../../support/play.ts";

const ID = "sensor.red_alert_timeline";

/** Gives the sensor's places after all that was played, and what a restart would find. */
function timelineOf(p, saved = []) {
  const result = { saved };
  const timeline = new Timeline({
    timings: p.monitor().deps.timings,
    log: testLog(),
    saved,
    snapshot: () => p.monitor().snapshot,
    save: (memory) => (result.saved = TimelineMemory.parse(JSON.parse(JSON.stringify(memory)))),
    onChange: () => undefined,
  });
  onTestFinished(() => timeline.stop());
  for (const update of p.updates.splice(0)) timeline.onUpdate(update);
  timeline.start();
  const sensor = (audience) => timeline.entities(p.monitor().snapshot, audience).find(({ id }) => id === ID);
  const { places } = sensor("home-assistant").attributes();
  const brief = ({ steps, shelter_minutes }) => [
    ...steps.map(({ at, type }) => `${at.slice(11, 16)} ${type}`),
    shelter_minutes,
  ];
  return { ...result, sensor, places, home: places[0].episodes.map(brief) };
}

test("a pre-alert, a siren and an all-clear are one episode, however many sources tell them", () => {
  const p = play()
    .live(0, preAlert([HOME]))
    .live(242, siren([HOME]))
    .live(250, siren([AWAY]));
  p.history(260, rowAt(240, 1, ROCKETS, HOME))
    .live(1000, allClear([HOME]))
    .history(1020, rowAt(998, 13, END, HOME));
  expect(timelineOf(p).home).toEqual([["14:00 pre_alert", "14:04 alert", "14:16 all_clear", 12]]);
});

const TWO = [HOME, "בת ים"];
test.each([
  ["still in force", (p) => p.at(600), []],
  ["lapsed", (p) => p.at(3700), ["15:00 expired"]],
  [
    "ended only after its lapse",
    (p) => p.history(4000, rowAt(3990, 13, END, HOME)),
    ["15:00 expired", "15:06 all_clear"],
  ],
  ["dismissed by hand", (p) => p.at(300).command({ action: "clear" }), ["14:05 cleared"]],
  ["spared by an all-clear with no time", (p) => p.live(12, allClear(TWO)), []],
  ["ended in one area of two", (p) => p.live(600, allClear([HOME])).at(3700), ["15:00 expired"]],
])("a siren that is %s counts no minutes", (_, act, rest) => {
  const p = play({ city_names: TWO }).live(0, siren(TWO));
  act(p);
  expect(timelineOf(p).home).toEqual([["14:00 alert", ...rest, null]]);
});

test("the rockets' all-clear does not end an aircraft alert, and an earthquake is no time in shelter", () => {
  const p = play()
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .live(3000, siren([HOME]));
  p.live(3900, allClear([HOME], { title: `${ROCKETS} - ${END}` }));
  expect(timelineOf(p).home).toEqual([["14:00 alert", "14:50 alert", "15:05 expired", null]]);
  const quake = play()
    .live(0, payload(3, "רעידת אדמה", [HOME]))
    .live(600, allClear([HOME], { title: `רעידת אדמה - ${END}` }));
  expect(timelineOf(quake).home).toEqual([["14:00 alert", "14:10 all_clear", null]]);
});

const BLAST = "סכנת פיצוץ והדף חזק";
test.each([
  ["a call to shelter", payload(10, "היכנסו מיד למרחב המוגן", [HOME]), "ok", ["14:00 alert", "14:10 all_clear", 10]],
  ["an order to stay", payload(10, STAY, [HOME]), "ok", ["14:00 stay", "14:10 all_clear", 10]],
  ["a factory blast", payload(10, BLAST, [HOME]), "alert", ["14:00 alert", null]],
  ["a siren that we cannot name", payload(8, "אזהרה", [HOME]), "alert", ["14:00 alert", null]],
])("the rockets' all-clear ends %s only if it ends the status", (_, message, status, episode) => {
  const p = play()
    .live(0, message)
    .history(610, rowAt(600, 13, `${ROCKETS} - ${END}`, HOME));
  const { shown, home: place } = p.monitor().snapshot;
  expect(statusOf(shown, place).level).toBe(status);
  const { home, saved } = timelineOf(p);
  expect(home).toEqual([episode]);
  expect(timelineOf(p, saved).home).toEqual([episode]);
});

test("the rockets' all-clear does not end a factory blast that has lapsed, or one with a call to shelter after it", () => {
  const rocketsEnd = `${ROCKETS} - ${END}`;
  const lapsed = play()
    .live(0, payload(10, BLAST, [HOME]))

    .history(4010, rowAt(3990, 13, rocketsEnd, HOME));
  expect(timelineOf(lapsed).home).toEqual([["14:00 alert", "15:00 expired", null]]);
  const called = play()
    .live(0, payload(10, BLAST, [HOME]))
    .live(300, payload(10, "היכנסו מיד למרחב המוגן", [HOME]))
    .history(610, rowAt(600, 13, rocketsEnd, HOME));
  expect(timelineOf(called).home).toEqual([["14:00 alert", "14:05 alert", null]]);
});

test("old rows enter it though they fire nothing, and only once through a restart", () => {
  const rows = [rowAt(-7000, 13, END, HOME), rowAt(-7800, 1, ROCKETS, HOME), rowAt(-8000, 14, PRE, HOME)];
  const p = play().history(0, ...rows);
  const { home, saved } = timelineOf(p);
  expect([home, p.told()]).toEqual([[["11:46 pre_alert", "11:50 alert", "12:03 all_clear", 13]], []]);
  expect(timelineOf(play(), saved).home).toEqual(home);
  expect(timelineOf(play().history(0, ...rows), saved).home).toEqual(home);
  expect(timelineOf(play().at(8 * 86_400), saved)).toMatchObject({ home: [], saved: [] });
});

test("each place has its own, with the threats that it follows, and no test", () => {
  const places = [
    { name: "work", city_names: [AWAY] },
    { name: "gran", city_names: [AWAY], threats: ["aircraft"] },
  ];
  const p = play({ places });
  p.command({ action: "test", type: "sequence" });
  for (let second = 0; second < 200; second += 5) p.at(second);
  p.live(300, siren([AWAY]));
  expect(timelineOf(p).places.map(({ place, episodes }) => `${place} ${episodes.length}`)).toEqual([
    "home 0",
    "work 1",
    "gran 0",
  ]);
});

test("it is bounded, keeps the newest, and stays out of what is public", () => {
  const p = play({ places: [{ name: "work", city_names: [HOME] }] }, { attributes: false });
  for (let at = 0; at < 200 * 600; at += 600) p.live(at, siren([HOME])).live(at + 300, allClear([HOME]));
  const { places, saved, sensor } = timelineOf(p);
  expect(Buffer.byteLength(JSON.stringify(sensor("home-assistant").attributes()))).toBeLessThan(16_384);
  expect(saved.map(({ facts }) => facts.length)).toEqual([MAX_FACTS, MAX_FACTS]);
  for (const { truncated, episodes } of places)
    expect([truncated, episodes[0].steps[0].at]).toEqual([true, "2026-03-11T23:10:00+02:00"]);
  const { snapshot } = p.monitor();
  const feature = { pageState: (_, audience) => sensor(audience)?.attributes() };
  const page = (read_only) => JSON.stringify(pageState(snapshot, [feature], { read_only }));
  expect([page(false), page(true), JSON.stringify(mapData(snapshot))].map((json) => json.includes("episodes"))).toEqual(
    [true, false, false],
  );
});
