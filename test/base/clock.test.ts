import { expect, test } from "vitest";
import { Clock } from "../../src/base/clock.ts";
import { START, testLog } from "../support/play.ts";

const HOUR = 3_600_000;

function machine(system, saved) {
  const time = { system, steady: 0 };
  return {
    time,
    clock: new Clock(testLog(), saved, { system: () => time.system + time.steady, steady: () => time.steady }),
  };
}

test.each([HOUR, -HOUR])("a jump of %i ms moves the time of day and not the engine's clock", (jump) => {
  const { time, clock } = machine(START);
  Object.assign(time, { system: START + jump, steady: 500 });
  clock.check();
  expect([clock.now(), clock.timeOfDay()]).toEqual([START + 500, START + jump + 500]);
});

test("a server outranks a machine that is plainly wrong, but a stale cache outranks nothing", () => {
  const { clock } = machine(START - 5 * HOUR);
  clock.noteServerTime("history", START);
  clock.noteServerTime("live", START - HOUR);
  expect(clock.timeOfDay()).toBe(START);
  const right = machine(START).clock;
  right.noteServerTime("live", START - 9000);
  expect(right.timeOfDay()).toBe(START);
});

test("a restart counts the time that passed, and none if the clock went back", () => {
  const saved = { now: START, offset: 7 };
  expect(machine(START + 7 + HOUR, saved).clock.now()).toBe(START + HOUR);
  expect(machine(0, saved).clock.now()).toBe(START);
});

test.each([false, true])(
  "a machine that boots with its old time learns from the feed how long it was off (jumped first: %s)",
  (jumped) => {
    const { time, clock } = machine(START, { now: START, offset: 0 });
    if (jumped) time.system += 24 * HOUR;
    clock.check();
    clock.noteServerTime("live", START + 24 * HOUR);
    expect([clock.now(), clock.offset]).toEqual([START + 24 * HOUR, 0]);
  },
);

test("one server that is ahead does not outvote another that agrees with the machine", () => {
  const { clock } = machine(START);
  clock.noteServerTime("history", START + HOUR);
  clock.noteServerTime("live", START);
  expect(clock.timeOfDay()).toBe(START);
});

test.each([2 * HOUR, -2 * HOUR])(
  "a quick restart on a machine that is %i ms off counts only the time that passed",
  (error) => {
    const before = machine(START + error).clock;
    before.noteServerTime("live", START);
    const saved = before.save();
    for (const system of [START + error, START]) {
      const { clock } = machine(system + 5000, saved);
      expect(clock.now()).toBe(saved.now + 5000);
      clock.noteServerTime("live", START + 5000);
      expect([clock.now(), clock.timeOfDay()]).toEqual([saved.now + 5000, START + 5000]);
    }
  },
);

test("what was saved is doubted after a boot until a server tells the time, and not after a mere restart", () => {
  const startedAt = (system, uptime, saved) =>
    new Clock(testLog(), saved, { system: () => system, steady: () => 0, uptime: () => uptime });
  const saved = startedAt(START, HOUR).save();
  expect(startedAt(START + 5000, HOUR + 5000, saved).doubtedUpTo).toBeUndefined();
  const booted = startedAt(START + 30_000, 30_000, saved);
  expect(booted.doubtedUpTo).toBe(START);
  booted.noteServerTime("live", START + HOUR);
  expect([booted.doubtedUpTo, booted.now()]).toEqual([undefined, START + HOUR]);
});
