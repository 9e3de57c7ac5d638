import { expect, test } from "vitest";
import { Health } from "../../src/sources/health.ts";
import { awaitsSources, stillTrue } from "../../src/status/still-true.ts";
import { allClear, HOME, siren } from "../support/messages.ts";
import { at, play, testLog } from "../support/play.ts";

test.each([
  ["ended and began again is told once", [allClear([HOME])], [undefined, [HOME]]],
  ["sounded again with no end between is told for each", [], [[HOME], [HOME]]],
])("a missed siren that %s", (_, between, expected) => {
  const p = play().live(0, siren([HOME]));
  for (const payload of between) p.live(100, payload);
  p.live(110, siren([HOME]));
  for (const events of [p.events(), p.cityEvents()]) {
    const sirens = events.filter(({ type }) => type === "alert");
    expect(sirens.map((event, n) => stillTrue(p.monitor().snapshot, event, at(n * 110))?.cities)).toEqual(expected);
  }
});

test("a late all-clear waits until the files have caught up, and a siren does not", () => {
  const { snapshot } = play().monitor();
  const waits = (snapshot, type, isCaughtUp) => awaitsSources(snapshot, { type }, isCaughtUp);
  expect([waits(snapshot, "all_clear", false), waits({ ...snapshot, unconfirmedUpTo: 0 }, "all_clear")]).toEqual([
    true,
    true,
  ]);
  expect([waits(snapshot, "all_clear", true), waits(snapshot, "alert", false)]).toEqual([false, false]);
});

/** Live is asked each second and history every ten. Gives the first second from `from` at which an all-clear may go. */
function releasedAt(from, answers) {
  const { snapshot } = play().monitor();
  const health = new Health(1000, testLog(), 0);
  health.expect(Object.keys(answers));
  for (let second = 0; second < 200; second++) {
    for (const [name, isUp] of Object.entries(answers)) {
      if (name === "history" && second % 10 !== 0) continue;
      if (isUp(second)) health.succeeded(name, second * 1000);
      else health.failed(name, new Error("down"), second * 1000, 1);
    }
    const waits = awaitsSources(
      { ...snapshot, health: health.report },
      { type: "all_clear" },
      health.isCaughtUp(second * 1000),
    );
    if (second >= from && !waits) return second;
  }
}

const [always, never] = [() => true, () => false];
const downFor = (from, to) => (second) => second < from || second >= to;
test.each([
  ["both files are back after a start", 0, { live: downFor(0, 22), history: downFor(0, 22) }, 30],
  ["both are back after an outage too short to be blind", 55, { live: downFor(45, 72), history: downFor(45, 72) }, 80],
  ["history fails though live has answered for a while", 0, { live: downFor(0, 22), history: never }, 40],
  ["history has been broken all along", 50, { live: always, history: never }, 50],
  [
    "history, once mended, has caught up again",
    105,
    { live: downFor(95, 122), history: (at) => at > 30 && downFor(95, 122)(at) },
    130,
  ],
  ["only Tzofar answers, as abroad", 0, { live: never, history: never, tzofar: always }, 10],
])("a late all-clear goes out when %s", (_, from, answers, second) => {
  expect(releasedAt(from, answers)).toBe(second);
});
