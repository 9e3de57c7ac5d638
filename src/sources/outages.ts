import { DAY } from "../base/time.ts";
import type { HealthReport, SourceName } from "./health-report.ts";

/** The time of day at which each source began to fail. It is saved, so that a restart does not reset the count. */
export type FailingSince = Record<string, number>;

/** Gives the same object if nothing has changed. A source that has not been tried yet keeps its count. */
export function trackOutages(before: FailingSince, { sources }: HealthReport, now: number): FailingSince {
  const entries = Object.entries(sources).flatMap(([name, { status }]): [string, number][] => {
    const since = status === "failing" ? (before[name] ?? now) : before[name];
    return status === "ok" || since === undefined ? [] : [[name, since]];
  });
  const isSame = entries.length === Object.keys(before).length && entries.every(([name]) => name in before);
  return isSame ? before : Object.fromEntries(entries);
}

export function hasFailedForADay(failingSince: FailingSince, name: SourceName, now: number): boolean {
  return now - (failingSince[name] ?? now) >= DAY;
}
