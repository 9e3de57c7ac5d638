import { hasOwnEnding } from "../alerts/threats.ts";
import { alertsIn, isInForce } from "./area-state.ts";
import type { State, Timings } from "./state.ts";

export function hasStatusInForce(state: State): boolean {
  return [...new Set(state.areas.values())].some(isInForce);
}

/** When a tick will next change something, if a source answers. */
export function nextDeadline(state: State, { timer, historyDepth }: Timings): number {
  const never = Number.POSITIVE_INFINITY;
  const closing = state.window ? state.windowSeenAt + timer : never;
  return Math.min(state.wakeAt, closing, (state.history[0]?.at ?? never) + historyDepth);
}

/** The names of the areas where a threat with an ending of its own has stood past `alert_expiry`. We may have missed it. */
export function areasAwaitingEnd(state: State, now: number, { alertExpiry }: Pick<Timings, "alertExpiry">): string[] {
  return [...state.areas]
    .filter(([, area]) =>
      alertsIn(area).some(([threat, { since }]) => hasOwnEnding(threat) && now - since >= alertExpiry),
    )
    .map(([key]) => state.names.get(key) ?? key);
}
