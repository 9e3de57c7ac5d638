import type { Outcome, PageState } from "../contract.ts";
import { type TestResult, wordOf } from "../parts/test-result.ts";

/** A test of one place, or of some devices wherever they ring. */
export interface Test {
  at: string;
  running: boolean;
  place?: string;
  devices?: string[];
}

export interface TestReport {
  summary:
    | "no_core"
    | "no_alarm"
    | "automations_only"
    | "waiting"
    | "none_rang"
    | "some_failed"
    | "all_sent"
    | "all_confirmed";
  /** Failures first, and the confirmed last. */
  rows: TestResult[];
  automations: string[];
}

type Source = Pick<PageState, "test" | "deviceTest" | "readiness" | "outcomes" | "now" | "core">;

/** Longer than any call's time limit. A device with no outcome by then was left out, as by `pre_alerts: false`. */
const OUTCOMES_WITHIN = 20_000;
const REPORT_LASTS = 30 * 60_000;
const ORDER = ["failed", "waiting", "sent", "confirmed"];

/** An old test says nothing of today's devices. And a real alert's calls push a test's out of the list. */
export function latestTest({ test, deviceTest, outcomes, now }: Source): Test | undefined {
  const latest = deviceTest && !(test && Date.parse(test.at) > Date.parse(deviceTest.at)) ? deviceTest : test;
  if (!latest || latest.running) return latest;
  const began = Date.parse(latest.at);
  const isOutdated =
    Date.parse(now) - began > REPORT_LASTS || outcomes.some(({ is_test, at }) => !is_test && Date.parse(at) > began);
  return isOutdated ? undefined : latest;
}

/** A call that fails is made again, so only the last try of each counts. An all-clear makes up for no siren. */
function resultOf(outcomes: readonly Outcome[]): Pick<TestResult, "result" | "error"> {
  const lastTries = new Map(outcomes.map((outcome) => [`${outcome.ring} ${outcome.call}`, outcome]));
  const failed = [...lastTries.values()].find(({ result }) => result !== "ok");
  if (failed) return { result: failed.result, error: failed.error };
  return { result: outcomes.some(({ confirmed }) => confirmed) ? "confirmed" : "ok" };
}

function rowsOf({ readiness, outcomes: all, now, core }: Source, test: Test): TestResult[] {
  const began = Date.parse(test.at);
  const outcomes = all.filter(
    ({ is_test, place, at, call }) =>
      is_test && place === (test.place ?? place) && Date.parse(at) >= began && call !== "restore",
  );
  const expected =
    test.devices ?? readiness?.reach.find(({ place }) => place === test.place)?.devices.map(({ id }) => id);
  const isOnItsWay = (core === "up" || core === "connecting") && Date.parse(now) - began < OUTCOMES_WITHIN;
  const rows = [...new Set([...(expected ?? []), ...outcomes.map(({ device }) => device)])].flatMap(
    (id): TestResult[] => {
      const own = outcomes.filter(({ device }) => device === id);
      const known = readiness?.devices.find((device) => device.id === id);
      const kind = known?.kind ?? own[0]?.kind;
      if (!kind) return [];
      const row = { id, kind, name: known?.name ?? id };
      return [
        own.length > 0 ? { ...row, ...resultOf(own) } : { ...row, result: isOnItsWay ? "waiting" : "not_called" },
      ];
    },
  );
  return rows.sort((a, b) => ORDER.indexOf(wordOf(a)) - ORDER.indexOf(wordOf(b)));
}

function summaryOf(
  { core, readiness }: Source,
  { rows, automations }: Omit<TestReport, "summary">,
): TestReport["summary"] {
  const count = (word: string): number => rows.filter((row) => wordOf(row) === word).length;
  const through = count("sent") + count("confirmed");
  if (through === 0 && (core === "down" || core === "none")) return "no_core";
  // Just after a start, the devices have not been looked up yet.
  if (rows.length === 0 && !readiness?.reach.length) return "waiting";
  if (rows.length === 0) return automations.length > 0 ? "automations_only" : "no_alarm";
  if (through === rows.length) return count("sent") === 0 ? "all_confirmed" : "all_sent";
  if (count("failed") === 0 || (through === 0 && count("waiting") > 0)) return "waiting";
  return through === 0 ? "none_rang" : "some_failed";
}

export function testReport(state: Source, test: Test): TestReport {
  const automations = state.readiness?.reach.find(({ place }) => place === test.place)?.automations ?? [];
  const found = { rows: rowsOf(state, test), automations };
  return { ...found, summary: summaryOf(state, found) };
}
