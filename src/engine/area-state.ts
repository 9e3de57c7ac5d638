import { namesNoThreat } from "../alerts/meaning.ts";
import type { Headline } from "../alerts/message.ts";
import { hasOwnEnding, type Threat } from "../alerts/threats.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { entriesOf } from "../base/collections.ts";
import { HOUR, MINUTE } from "../base/time.ts";
import type { RuleContext } from "./rules/rule.ts";
import { SIREN_GAP } from "./sightings.ts";
import {
  type ActiveAlert,
  type AreaState,
  type ByConcern,
  type Concern,
  type EndReason,
  QUIET_AREA,
  type State,
  type Timings,
} from "./state.ts";

const PRE_ALERT_LASTS = 30 * MINUTE;
/** One infiltration lasted 6 h 50 min, and people must keep from the shore for 12 hours after a tsunami. */
const OWN_ENDING_AWAITED_FOR = 12 * HOUR;

/** An area with no state of its own has the whole country's. */
export function areaOf({ areas }: Pick<State, "areas">, key: string): AreaState {
  return areas.get(key) ?? areas.get(EVERYWHERE) ?? QUIET_AREA;
}

export function concernOf({ type, threat }: Headline): Concern {
  return type === "pre_alert" ? type : (threat ?? "other");
}

/** How long a message keeps a status up if no all-clear comes. */
export function lifetimeOf(concern: Concern, minutes: number, { alertExpiry }: Pick<Timings, "alertExpiry">): number {
  if (concern === "pre_alert") return PRE_ALERT_LASTS;
  if (hasOwnEnding(concern)) return Math.max(OWN_ENDING_AWAITED_FOR, alertExpiry);
  return minutes * MINUTE || alertExpiry;
}

export function alertsIn({ active }: AreaState): [Threat, ActiveAlert][] {
  return entriesOf(active).filter((entry): entry is [Threat, ActiveAlert] => entry[0] !== "pre_alert");
}

export function isInForce(area: AreaState): boolean {
  return Object.keys(area.active).length > 0;
}

function omit<T>(record: ByConcern<T>, concern: Concern): ByConcern<T> {
  const { [concern]: _, ...rest } = record;
  return rest;
}

export function withActive(area: AreaState, concern: Concern, alert: ActiveAlert): AreaState {
  return { ...area, active: { ...area.active, [concern]: alert } };
}

/** Takes a status and its sensors down without an ending, since something else has taken its place. */
export function withoutStatus(area: AreaState, concern: Concern): AreaState {
  return {
    ...area,
    active: omit(area.active, concern),
    endings: omit(area.endings, concern),
    sensorsFrom: omit(area.sensorsFrom, concern),
  };
}

/** Puts the message in force. If its status stands already, it starts afresh, and never lapses sooner for it. */
export function raise(area: AreaState, { message, headline, now, timings }: RuleContext): AreaState {
  const concern = concernOf(message);
  const before = area.active[concern];
  const alert: ActiveAlert = {
    headline,
    since: message.at,
    heardAt: now,
    raisedAt: before?.raisedAt ?? now,
    lastIssued: Math.max(message.issued.latest, before?.lastIssued ?? 0),
    rowAt: message.source === "history" && message.type === "alert" ? message.at : before?.rowAt,
    until: Math.max(message.at + lifetimeOf(concern, message.minutes, timings), before?.until ?? 0),
    namesNoThreat: namesNoThreat(message) && (before?.namesNoThreat ?? true),
  };
  return { ...withActive(area, concern, alert), endings: omit(area.endings, concern), updatedAt: now };
}

export function withOverBefore(area: AreaState, concern: Concern, time: number): AreaState {
  return { ...area, overBefore: { ...area.overBefore, [concern]: Math.max(time, area.overBefore[concern] ?? time) } };
}

/** Ends a status, or gives one that has ended a better reason. */
export function end(area: AreaState, concern: Concern, reason: EndReason, at: number, heardAt = at): AreaState {
  const before = area.active[concern] ?? area.endings[concern];
  if (!before) return area;
  const { raisedAt, lastIssued, namesNoThreat } = before;
  const endings = { ...area.endings, [concern]: { reason, at, heardAt, raisedAt, lastIssued, namesNoThreat } };
  const ended = { ...area, active: omit(area.active, concern), endings, updatedAt: Math.max(area.updatedAt, heardAt) };
  if (reason === "all_clear") return ended;
  // The siren's own row says nothing of "10 minutes", and must not bring it back for a whole `alert_expiry`.
  return withOverBefore(ended, concern, Math.min(at, lastIssued + SIREN_GAP));
}

/** Keeps a binary sensor on for `timer` from that time. */
export function withSensorOn(area: AreaState, concern: Concern, from: number): AreaState {
  return {
    ...area,
    sensorsFrom: { ...area.sensorsFrom, [concern]: Math.max(from, area.sensorsFrom[concern] ?? from) },
  };
}

export function withSensorOff(area: AreaState, concern: Concern): AreaState {
  return concern in area.sensorsFrom ? { ...area, sensorsFrom: omit(area.sensorsFrom, concern) } : area;
}

/** What the binary sensors show for these areas. */
export function sensorsOf(areas: Iterable<AreaState>): { alert: boolean; preAlert: boolean } {
  const sensors = { alert: false, preAlert: false };
  for (const area of new Set(areas)) {
    const concerns = Object.keys(area.sensorsFrom);
    if (concerns.some((concern) => concern !== "pre_alert")) sensors.alert = true;
    else if (concerns.length > 0) sensors.preAlert = true;
  }
  return sensors;
}
