import { expect, test } from "vitest";
import { alarmsOf } from "../../../src/features/alarms/index.ts";
import { Summary } from "../../../src/features/explain/index.ts";
import { parseOptions } from "../../../src/options/schema.ts";
import { AIRCRAFT, AWAY, allClear, END, HOME, PRE, payload, ROCKETS, siren } from "../../support/messages.ts";
import { at, play, rowAt } from "../../support/play.ts";

const english = (options = {}) => play({ language: "en", ...options });
const rocketRow = (seconds, area = HOME) => rowAt(seconds, 1, ROCKETS, area);
const push = (seconds) => ({
  type: "ALERT",
  data: { notificationId: `n${seconds}`, time: at(seconds) / 1000, threat: 0, cities: [HOME] },
});

function summarise(p, summary = new Summary()) {
  const lines = [...p.updates.flatMap((update) => summary.linesFor(update)), ...summary.totals()];
  return lines.map((line) => line.replace("2026-03-10 ", ""));
}

test("a night is a line for each thing that rang or changed, however many sources repeat it", () => {
  const listed = siren([HOME, AWAY]);
  const p = english().live(0, payload(10, PRE, [HOME]));
  p.tzofar(300, push(299))
    .live(301, listed)
    .live(302, listed)
    .history(310, rocketRow(300))
    .live(330, siren([HOME]));
  p.live(340, allClear([HOME]))
    .live(900, allClear([HOME]))
    .live(1200, allClear([HOME]))
    .live(1300, siren([AWAY]));
  expect(summarise(p.live(2000, siren([HOME])).at(9000))).toEqual([
    "14:00:00 home: Pre-alert. Get ready to take shelter. Sirens are expected in Holon.",
    "14:05:00 home: SIREN. Rocket and missile fire in Holon.",
    "14:15:00 home: All-clear. You may come out. All clear in Holon.",
    "14:33:20 home: SIREN. Rocket and missile fire in Holon.",
    "15:33:20 home: Timed out. Check the Home Front Command's instructions. No word of an end has come for Holon.",
    "",
    "home: 2 sirens were announced, and 0 did not ring.",
  ]);
});

test.each([
  ["came too soon after", (p) => p.live(-39, siren([HOME])).history(10, rocketRow(0), rocketRow(-40))],
  ["over two minutes late", (p) => p.history(130, rocketRow(0))],
  ["over two minutes late", (p) => p.history(4000, rocketRow(0))],
  ["over two minutes late", (p) => p.live(-99, siren([HOME])).history(130, rocketRow(0), rocketRow(-100))],
  ["had ended before", (p) => p.history(100, rowAt(90, 13, END, HOME), rocketRow(0))],
  ["had ended before", (p) => p.live(100, allClear([HOME])).history(105, rocketRow(0))],
])("a siren that did not ring has one line, with its area, its time and the reason: %s", (reason, night) => {
  const start = at(-100);
  const p = play({ language: "en" }, { start });
  const shifted = {
    live: (seconds, body) => p.live(seconds + 100, body) && shifted,
    history: (seconds, ...rows) => p.history(seconds + 100, ...rows) && shifted,
  };
  night(shifted);
  expect(summarise(p).filter((line) => line.includes("DID NOT RING"))).toEqual([
    expect.stringMatching(new RegExp(`Rocket and missile fire in Holon, at 14:00:00\\. .*${reason}`)),
  ]);
});

test("each place has its own lines, and one that watches nothing is told so", () => {
  const p = english({ city_names: [], places: [{ name: "Office", city_names: [HOME], threats: ["rockets"] }] });
  expect(summarise(p.live(0, payload(6, AIRCRAFT, [HOME])).live(20, payload(6, AIRCRAFT, [HOME])))).toEqual([
    "14:00:00 Office: DID NOT RING: Hostile aircraft in Holon, at 14:00:00. This place does not follow that threat.",
    "",
    expect.stringContaining("home: no area is watched"),
    "Office: 0 sirens were announced, and 1 did not ring.",
  ]);
});

test("with alarms, it says which devices are set to ring, and when none is", () => {
  const given = { alarms: [{ phones: ["notify.mobile_app_a"], lights: ["light.hall"], threats: ["rockets"] }] };
  const p = english()
    .live(0, siren([HOME]))
    .live(600, allClear([HOME]))
    .live(900, payload(6, AIRCRAFT, [HOME]));
  const lines = summarise(p, new Summary(alarmsOf(parseOptions(given, console.warn).alarms)));
  expect(lines.filter((line) => line.includes("SIREN"))).toEqual([
    "14:00:00 home: SIREN. Rocket and missile fire in Holon. Set to ring: notify.mobile_app_a, light.hall.",
    "14:15:00 home: SIREN. Hostile aircraft in Holon. No device is set to ring for it.",
  ]);
});

test("a status that a late row set has its line", () => {
  expect(summarise(english().history(130, rowAt(0, 14, PRE, HOME)))[0]).toBe(
    "14:02:10 home: With no sound, the status became pre-alert.",
  );
});

test("a siren for the whole country names my areas", () => {
  expect(summarise(english().live(0, siren(["כל הארץ"])))[0]).toMatch(/SIREN\. Rocket and missile fire in Holon\.$/);
});

test("it is in the family's language", () => {
  expect(summarise(play().live(0, siren([HOME])))[0]).toBe("14:00:00 הבית: אזעקה. ירי רקטות וטילים בחולון.");
});
