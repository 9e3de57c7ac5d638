import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE, SECOND } from "../../../src/base/time.ts";
import { testDueAt } from "../../../src/features/readiness/logic/devices.ts";
import { silentAt } from "../../../src/features/readiness/logic/probes.ts";
import { blind, CANNOT_SAVE, noAlarm } from "../../../src/features/readiness/logic/problems.ts";
import { PhoneMessages } from "../../../src/features/readiness/phone-messages.ts";
import { openMemory } from "../../../src/features/readiness/saved.ts";
import { SavedParts } from "../../../src/storage/saved-parts.ts";
import { AWAY } from "../../support/messages.ts";
import { testLog } from "../../support/play.ts";
import { alarm, placesOf } from "./facts.ts";

const NOON = Date.parse("2026-01-05T12:00:00+02:00");
const phone = (id, system, place = "home") => ({ id, kind: "phone", system, alarms: [alarm({ place })] });

/** Drives the messages by their own deadlines alone, as the check does. */
function house(devices, more = {}) {
  const it = { now: NOON, devices, places: placesOf({}), problems: [], sent: [], result: "ok", ...more };
  let messages: PhoneMessages;
  let parts = {};
  it.restart = () => {
    parts = JSON.parse(JSON.stringify(parts));
    it.memory = openMemory(new SavedParts(parts, testLog(), () => undefined));
    const send = async (id, push) => it.sent.push({ id, at: it.now, ...push }) && it.result;
    it.messages = messages = new PhoneMessages({ base: "red_alert", language: "en", memory: it.memory, send });
  };
  it.pass = async (time) => {
    for (const end = it.now + time; ; ) {
      messages.sendWhatIsDue(it);
      await new Promise(setImmediate);
      const next = Math.min(...messages.sendWhatIsDue(it));
      expect(next).toBeGreaterThan(it.now);
      it.now = Math.min(next, end);
      if (next > end) return;
    }
  };
  const since = (wanted) => it.sent.filter(wanted).map(({ id, at }) => [id, at - NOON]);
  it.probes = () => since(({ title }) => !title);
  it.reminders = () => since(({ title }) => title);
  it.restart();
  return it;
}

describe("a probe", () => {
  test("shows nothing, asks only Android for a receipt, and never goes to a chat or a group", async () => {
    const it = house([phone("a", "android"), phone("i", "ios"), phone("notify.telegram")]);
    await it.pass(HOUR);
    expect(it.sent.map(({ id, message, data }) => [id, message, data.confirmation])).toEqual([
      ["a", "clear_notification", true],
      ["i", "clear_notification", undefined],
    ]);
  });

  test("goes at each start, after a save, and daily", async () => {
    const it = house([phone("a", "android")]);
    await it.pass(HOUR);
    it.restart();
    await it.pass(HOUR);
    it.messages.probeAllAgain();
    await it.pass(2.5 * DAY);
    expect(it.probes().map(([, at]) => at / HOUR)).toEqual([0, 1, 2, 26, 50]);
  });

  test("waits for the end of an alert, and so does a reminder", async () => {
    const it = house([phone("a", "android")], { problems: [CANNOT_SAVE] });
    it.messages.noteAlert(true, it.now);
    await it.pass(HOUR);
    it.messages.noteAlert(false, it.now);
    await it.pass(HOUR);
    expect([it.probes(), it.reminders()]).toEqual(Array(2).fill([["a", HOUR + 10 * SECOND]]));
  });

  test("that is still waiting its turn when an alert begins is held back", async () => {
    const it = house([phone("a", "android"), phone("b", "android")]);
    it.messages.sendWhatIsDue(it);
    await Promise.resolve();
    it.messages.noteAlert(true, it.now);
    await it.pass(HOUR);
    it.messages.noteAlert(false, it.now);
    await it.pass(HOUR);
    expect(it.probes()).toEqual([
      ["a", 0],
      ["b", HOUR + 10 * SECOND],
    ]);
  });

  test("tries a phone that has failed ever less often, but each hour", async () => {
    const it = house([{ ...phone("i", "ios"), failure: { result: "failed", at: NOON } }]);
    await it.pass(DAY);
    const times = it.probes().map(([, at]) => at / SECOND);
    expect(times.slice(0, 4)).toEqual([0, 15, 45, 105]);
    expect(times.at(-1) - times.at(-2)).toBe(3600);
  });

  test("unanswered for three days marks an Android phone that used to answer, and no other", async () => {
    const confirmedAt = NOON - HOUR;
    const phones = [
      { ...phone("a", "android"), confirmedAt },
      phone("new", "android"),
      { ...phone("i", "ios"), confirmedAt },
    ];
    const it = house(phones);
    await it.pass(2 * DAY);
    it.restart();
    await it.pass(MINUTE);
    const silentTimes = () => phones.map((one) => silentAt(one, it.memory.value.phones[one.id]));
    expect(silentTimes()).toEqual([confirmedAt + 3 * DAY, Infinity, Infinity]);
    phones[0].confirmedAt = it.now;
    expect(silentTimes()[0]).toBe(Infinity);
  });

  test("has time to be answered after we were off for a week", async () => {
    const old = { ...phone("a", "android"), confirmedAt: NOON - 7 * DAY };
    expect(silentAt(old, { knownSince: 0, askedAt: NOON - 8 * DAY })).toBe(Infinity);
    const it = house([old]);
    await it.pass(SECOND);
    expect(silentAt(old, it.memory.value.phones.a)).toBe(NOON + 20 * SECOND);
  });
});

test("only an iPhone is suggested a test: three months after its answer, or after it was chosen", () => {
  expect(testDueAt({ system: "ios", confirmedAt: NOON }, 0)).toBe(NOON + 90 * DAY);
  expect(testDueAt({ system: "ios" }, NOON)).toBe(NOON + 90 * DAY);
  expect(testDueAt({ system: "android", confirmedAt: NOON }, 0)).toBe(Infinity);
});

describe("a problem", () => {
  const problems = [noAlarm("Parents")];

  test("is told to home's phones after ten minutes, once, through restarts", async () => {
    const it = house([phone("a", "android"), phone("far", "ios", "Parents")], { problems });
    await it.pass(6 * MINUTE);
    it.restart();
    await it.pass(HOUR);
    it.restart();
    // Some problems are found again only a moment after the start.
    it.problems = [];
    await it.pass(5 * SECOND);
    it.problems = problems;
    await it.pass(3 * DAY);
    expect(it.reminders()).toEqual([["a", 10 * MINUTE]]);
    expect(it.sent.find(({ title }) => title).message).toContain('siren at "Parents"');
  });

  test("is not told if it is mended in time, and is told again if it comes back", async () => {
    const it = house([phone("a", "ios")]);
    for (const minutes of [9, 11, 11]) {
      it.problems = problems;
      await it.pass(minutes * MINUTE);
      it.problems = [];
      await it.pass((60 - minutes) * MINUTE);
    }
    expect(it.reminders().map(([, at]) => at / MINUTE)).toEqual([70, 130]);
  });

  test.each([
    ["2026-01-05T21:49:00+02:00", undefined, "2026-01-05T21:59:00+02:00"],
    ["2026-01-05T21:50:00+02:00", "Asia/Jerusalem", "2026-01-06T08:00:00+02:00"],
    ["2026-03-27T01:00:00+02:00", "Asia/Jerusalem", "2026-03-27T08:00:00+03:00"],
    ["2026-01-05T12:00:00+02:00", "America/New_York", "2026-01-05T08:00:00-05:00"],
    ["2026-01-05T03:00:00+02:00", "No/Such_Zone", "2026-01-05T08:00:00+02:00"],
  ])("that begins at %s in %s is told at %s", async (from, timeZone, at) => {
    const it = house([phone("a", "ios")], { problems, timeZone, now: Date.parse(from) });
    await it.pass(2 * DAY);
    expect(it.reminders()).toEqual([["a", Date.parse(at) - NOON]]);
  });

  test("is told again only if the push was refused", async () => {
    const it = house([phone("a", "ios")], { problems, result: "failed" });
    await it.pass(15 * MINUTE);
    it.result = "ok";
    await it.pass(HOUR);
    expect(it.reminders().map(([, at]) => at / MINUTE)).toEqual([10, 20]);
  });

  test("reaches a chat as plain words", async () => {
    const it = house([phone("notify.slack")], { problems });
    await it.pass(HOUR);
    expect(it.sent.map(Object.keys)).toEqual([["id", "at", "title", "message"]]);
  });

  test("of a blind feed is left to the alarms' own warning", async () => {
    const it = house([phone("a", "ios")], { problems: [blind("x")] });
    await it.pass(HOUR);
    expect(it.reminders()).toEqual([]);
  });

  test("reaches someone abroad, who has no home here", async () => {
    const places = placesOf({ city_names: [], auto_home: false, places: [{ name: "Parents", city_names: [AWAY] }] });
    const it = house([phone("far", "ios", "Parents")], { problems, places });
    await it.pass(HOUR);
    expect(it.reminders()).toHaveLength(1);
  });
});
