import type { CallResult, DeviceKind, PageState } from "../contract.ts";

export interface ReportRow {
  id: string;
  name: string;
  kind: DeviceKind;
  result: CallResult | "waiting" | "not_called";
  /** Core's words, if it refused. */
  error?: string;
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
    | "answered";
  /** Failures first. */
  rows: ReportRow[];
  automations: string[];
}

/** Longer than any call's time limit. A device with no outcome by then was left out, as by `pre_alerts: false`. */
const OUTCOMES_WITHIN = 20_000;

type Source = Pick<PageState, "test" | "readiness" | "outcomes" | "now" | "core">;

const okLast = (a: { result: string }, b: { result: string }): number =>
  Number(a.result === "ok") - Number(b.result === "ok");

function rowsOf({ test, readiness, outcomes: all, now, core }: Source): ReportRow[] {
  const devices = readiness?.reach.find(({ place }) => place === test?.place)?.devices ?? [];
  const began = Date.parse(test?.at ?? "");
  const outcomes = all.filter(
    ({ is_test, place, at, call }) => is_test && place === test?.place && Date.parse(at) >= began && call !== "restore",
  );
  const failuresFirst = [...outcomes].sort(okLast);
  const called = failuresFirst
    .filter((outcome) => failuresFirst.find(({ device }) => device === outcome.device) === outcome)
    .map(({ device: id, kind, result, error }): ReportRow => {
      return { id, kind, result, error, name: devices.find((device) => device.id === id)?.name ?? id };
    });
  const isOnItsWay = (core === "up" || core === "connecting") && Date.parse(now) - began < OUTCOMES_WITHIN;
  const others = devices
    .filter(({ id }) => !called.some((row) => row.id === id))
    .map((device): ReportRow => ({ ...device, result: isOnItsWay ? "waiting" : "not_called" }));
  return [...called, ...others].sort(okLast);
}

function summaryOf(
  { core, readiness }: Source,
  { rows, automations }: Omit<TestReport, "summary">,
): TestReport["summary"] {
  const count = (...results: ReportRow["result"][]): number =>
    rows.filter(({ result }) => results.includes(result)).length;
  if (count("ok") === 0 && (core === "down" || core === "none")) return "no_core";
  // Just after a start, the devices have not been looked up yet.
  if (rows.length === 0 && !readiness?.reach.length) return "waiting";
  if (rows.length === 0) return automations.length > 0 ? "automations_only" : "no_alarm";
  if (count("ok") === rows.length) return "all_sent";
  if (count("ok", "waiting") === rows.length || (count("ok") === 0 && count("waiting") > 0)) return "waiting";
  return count("ok") === 0 ? "none_rang" : "some_failed";
}

export function testReport(state: Source, isAnswered: boolean): TestReport {
  const automations = state.readiness?.reach.find(({ place }) => place === state.test?.place)?.automations ?? [];
  const found = { rows: rowsOf(state), automations };
  const summary = summaryOf(state, found);
  return { ...found, summary: summary === "all_sent" && isAnswered ? "answered" : summary };
}

const REPORT_LASTS = 30 * 60_000;

/** An old report says nothing of today's devices. And a real alert's calls push a test's out of the list. */
export function isOutdated({ test, outcomes, now }: Source): boolean {
  const began = Date.parse(test?.at ?? "");
  if (test?.running) return false;
  return (
    Date.parse(now) - began > REPORT_LASTS || outcomes.some(({ is_test, at }) => !is_test && Date.parse(at) > began)
  );
}
