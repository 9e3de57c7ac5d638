import { describe, expect, test } from "vitest";
import { latestTest, testReport } from "../../../www/page/test-summary.ts";

describe("the test's report", () => {
  const at = "2026-01-01T10:00:00+02:00";
  const outcome = (device, result, more) => ({
    device,
    result,
    kind: "phone",
    at,
    place: "home",
    is_test: true,
    ...more,
  });
  const summary = ({ core = "up", devices = ["a", "b"], automations = [], outcomes = [], now = at }) => {
    const reach = [{ place: "home", automations, devices: devices.map((id) => ({ id, name: id, kind: "phone" })) }];
    const readiness = { reach, devices: reach[0].devices };
    return testReport({ core, now, readiness, outcomes }, { place: "home", at }).summary;
  };
  const later = "2026-01-01T10:00:30+02:00";

  test("goes after half an hour, or once a real alert has rung", () => {
    const state = { test: { at, running: false }, now: later, outcomes: [outcome("a", "ok")] };
    expect(latestTest(state)).toBe(state.test);
    expect(latestTest({ ...state, now: "2026-01-01T10:31:00+02:00" })).toBeUndefined();
    expect(latestTest({ ...state, outcomes: [outcome("a", "ok", { is_test: false, at: later })] })).toBeUndefined();
  });

  test("of some devices has a row for each, wherever it rings, failures first", () => {
    const devices = ["a", "b", "c", "d"].map((id) => ({ id, name: id.toUpperCase(), kind: "phone" }));
    const state = {
      ...{ core: "up", now: later, readiness: { reach: [], devices } },
      test: { place: "home", at: "2026-01-01T09:59:00+02:00" },
      deviceTest: { at, devices: ["a", "b", "c"], running: true },
      outcomes: [outcome("a", "ok", { confirmed: true }), outcome("b", "ok", { place: "Parents" })],
    };
    const { rows } = testReport(state, latestTest(state));
    expect(rows.map(({ name, result }) => `${name} ${result}`)).toEqual(["C not_called", "B ok", "A confirmed"]);
  });

  test.each([
    ["no_core", { core: "down" }],
    ["no_core", { core: "none", devices: [] }],
    ["no_alarm", { devices: [] }],
    ["automations_only", { devices: [], automations: ["mine"] }],
    ["waiting", { outcomes: [outcome("a", "ok")] }],
    ["none_rang", { now: later }],
    ["none_rang", { now: later, outcomes: [outcome("a", "ok", { at: "2026-01-01T09:59:00+02:00" })] }],
    ["none_rang", { outcomes: [outcome("a", "missing"), outcome("b", "timeout")] }],
    ["some_failed", { now: later, outcomes: [outcome("a", "ok")] }],
    ["some_failed", { outcomes: [outcome("a", "ok"), outcome("b", "ok"), outcome("b", "failed")] }],
    ["some_failed", { outcomes: [outcome("a", "ok"), outcome("b", "failed"), outcome("b", "ok", { call: "speech" })] }],
    ["none_rang", { devices: ["a"], outcomes: [outcome("a", "failed"), outcome("a", "ok", { ring: "all_clear" })] }],
    ["all_sent", { outcomes: [outcome("a", "ok"), outcome("b", "ok")] }],
    ["all_sent", { outcomes: [outcome("a", "ok", { confirmed: true }), outcome("b", "failed"), outcome("b", "ok")] }],
    ["all_confirmed", { outcomes: ["a", "b"].map((id) => outcome(id, "ok", { confirmed: true })) }],
  ])("says %s for %j", (expected, given) => expect(summary(given)).toBe(expected));
});
