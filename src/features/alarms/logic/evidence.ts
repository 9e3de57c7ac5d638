import type { Evidence } from "../contract.ts";
import type { AlarmState } from "./state.ts";

export function markFailed({ evidence }: AlarmState, id: string, failure: NonNullable<Evidence["failure"]>): void {
  const before = evidence[id];
  // A retry that fails alike is the same failure.
  if (before?.failure?.result !== failure.result) evidence[id] = { ...before, failure };
}

/** Core accepted a call. That ends a failure, and proves nothing. */
export function markWorked({ evidence }: AlarmState, id: string): void {
  const before = evidence[id];
  if (before?.failure) evidence[id] = { confirmedAt: before.confirmedAt };
}

export function markConfirmed({ evidence }: AlarmState, id: string, timeOfDay: number): void {
  evidence[id] = { confirmedAt: timeOfDay };
}

/** For a device, or for a group's members together: any one's failure, and the latest proof. */
export function evidenceOf({ evidence }: AlarmState, ids: readonly string[]): Evidence {
  const all = ids.flatMap((id) => evidence[id] ?? []);
  const times = all.flatMap(({ confirmedAt }) => confirmedAt ?? []);
  return {
    confirmedAt: times.length > 0 ? Math.max(...times) : undefined,
    failure: all.find(({ failure }) => failure)?.failure,
  };
}
