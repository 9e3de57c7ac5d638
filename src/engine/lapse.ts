import { entriesOf } from "../base/collections.ts";
import { HOUR } from "../base/time.ts";
import { end, isInForce, lifetimeOf, withSensorOff } from "./area-state.ts";
import type { AreaState, Timings } from "./state.ts";

const NEVER = Number.POSITIVE_INFINITY;

/** An area is remembered for as long as a late row could still raise what has ended there. */
function forgottenAt(area: AreaState, timings: Timings): number {
  if (isInForce(area)) return NEVER;
  const revivable = entriesOf(area.endings).map(
    ([concern, { lastIssued }]) => lastIssued + lifetimeOf(concern, 0, timings),
  );
  return Math.max(area.updatedAt + Math.max(timings.alertExpiry, HOUR), ...revivable) + timings.timer;
}

/** When the area next changes by itself. */
export function nextChangeOf(area: AreaState, timings: Timings): number {
  return Math.min(
    ...Object.values(area.active).map(({ until }) => until),
    ...Object.values(area.sensorsFrom).map((from) => from + timings.timer),
    area.stayNear?.hasLapsed === false ? area.stayNear.until : NEVER,
    forgottenAt(area, timings),
  );
}

/** The area as it is at `now`, or nothing once it can be forgotten. A lapse is `expired`, never `all_clear`. */
export function afterLapses(before: AreaState, now: number, timings: Timings): AreaState | undefined {
  if (nextChangeOf(before, timings) > now) return before;
  let area = before;
  for (const [concern, { until }] of entriesOf(before.active)) {
    if (until <= now) area = end(area, concern, "expired", until);
  }
  for (const [concern, from] of entriesOf(before.sensorsFrom)) {
    if (from + timings.timer <= now) area = withSensorOff(area, concern);
  }
  if (area.stayNear && area.stayNear.until <= now) area = { ...area, stayNear: { ...area.stayNear, hasLapsed: true } };
  return forgottenAt(area, timings) > now ? area : undefined;
}

/** The area after "clear", pressed by hand. */
export function afterClearing(before: AreaState, now: number): AreaState {
  const ended = entriesOf(before.active).reduce((area, [concern]) => end(area, concern, "cleared", now), before);
  return { ...ended, sensorsFrom: {} };
}
