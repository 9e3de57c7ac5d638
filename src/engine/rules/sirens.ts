import { SECOND } from "../../base/time.ts";
import {
  alertsIn,
  concernOf,
  lifetimeOf,
  raise,
  withActive,
  withoutStatus,
  withSensorOff,
  withSensorOn,
} from "../area-state.ts";
import { isFresh, isKnownToFollow, isListing, type TimedMessage } from "../issued.ts";
import { recentSighting, SIREN_GAP, sightingKey, wasTypeJustSeen, withSighting } from "../sightings.ts";
import type { ActiveAlert, AreaState } from "../state.ts";
import type { Rule, RuleContext } from "./rule.ts";

export const callBesideSiren: Rule = {
  says: "A call to shelter that names no threat is no news within 60 s of a siren.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["0:30", "listed", "call to shelter", "alert", "silent"],
  ],
  apply(area, { message, now }) {
    if (message.kind !== "call_to_shelter") return undefined;
    const isBesideSiren = alertsIn(area).some(([, { headline, since }]) => {
      const lastSeen = Math.max(since, area.sightings[sightingKey(headline)]?.at ?? since);
      return headline.kind === "siren" && message.at - lastSeen < SIREN_GAP;
    });
    if (!isBesideSiren) return undefined;
    return { area, isLeftOut: true, holdsWindowFrom: isFresh(message, now) ? message.at : undefined };
  },
};

export const sirenAfterSparedAllClear: Rule = {
  says: "A siren that is known to follow an all-clear is news, even if we heard of that all-clear too late to end the siren before.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["0:50", "listed", "rocket siren", "alert", "silent"],
    ["0:55", "row of 0:35", "all-clear", "alert", "silent"],
    ["1:00", "row of 0:50", "rocket siren", "alert", "told"],
    ["1:05", "listed", "rocket siren", "alert", "silent"],
  ],
  apply(area, context) {
    const { message, now } = context;
    const concern = concernOf(message);
    const [alert, endedAt] = [area.active[concern], area.overBefore[concern]];
    if (!alert || endedAt === undefined || alert.since >= endedAt) return undefined;
    // People who had that all-clear from the official app have come out.
    return isKnownToFollow(message, endedAt) && isFresh(message, now) ? newSiren.apply(area, context) : undefined;
  },
};

/** A row's time can be later than its siren. In Tel Aviv on 4 March 2026, it was by 30 s. */
const ROW_LAGS_BY = 40 * SECOND;

function isRowOfAnotherSiren({ rowAt }: ActiveAlert, message: TimedMessage): boolean {
  return message.source === "history" && rowAt !== undefined && message.at - rowAt >= SIREN_GAP;
}

/** Whether the last announcement was for this row's siren. It counts for the nearer of the two rows. */
function wasAnnounced({ since, rowAt = 0 }: ActiveAlert, row: TimedMessage): boolean {
  return row.at - since <= Math.min(ROW_LAGS_BY, since - rowAt);
}

export const secondSirenByRows: Rule = {
  says: "Two history rows 60 s or more apart are two sirens, even if listings fill the gap. The second is announced, unless it already was.",
  timeline: [
    ["0:26", "row of 0:00", "rocket siren", "alert", "told"],
    ["1:18", "listed", "rocket siren", "alert", "silent"],
    ["1:56", "row of 1:38", "rocket siren", "alert", "told"],
    ["3:20", "listed", "rocket siren", "alert", "told"],
    ["3:30", "row of 3:18", "rocket siren", "alert", "silent"],
  ],
  apply(area, context) {
    const { message, now } = context;
    const alert = area.active[concernOf(message)];
    if (!alert || !isRowOfAnotherSiren(alert, message) || wasAnnounced(alert, message)) return undefined;
    // With no listing in the gap, it is a new siren like any other.
    return isFresh(message, now) && recentSighting(area, context) ? newSiren.apply(area, context) : undefined;
  },
};

/** Keeps the row of a siren that another source told first, for the next row to be measured from. */
function withRowNoted(alert: ActiveAlert, message: TimedMessage): ActiveAlert {
  const isFirstRow = message.source === "history" && alert.rowAt === undefined;
  const isOwnRow = isFirstRow || (isRowOfAnotherSiren(alert, message) && wasAnnounced(alert, message));
  return isOwnRow ? { ...alert, rowAt: message.at } : alert;
}

function isSameSiren(area: AreaState, alert: ActiveAlert, context: RuleContext): boolean {
  const { message } = context;
  // An order to stay has sounded nothing, and a call to shelter has not said what for.
  if (alert.headline.kind === "stay") return false;
  if (message.kind === "call_to_shelter") return wasTypeJustSeen(area, context);
  const isOlderRow = !isListing(message) && message.at <= alert.since && !alert.namesNoThreat;
  return isOlderRow || recentSighting(area, context) !== undefined;
}

/** Only the live file says how long to stay, and a row or a push may have told of the siren first. */
function withLatestWords(alert: ActiveAlert, { message, headline, timings }: RuleContext): ActiveAlert {
  const lastIssued = Math.max(alert.lastIssued, message.issued.latest);
  const until = message.at + lifetimeOf(concernOf(message), message.minutes, timings);
  if (alert.headline.minutes === 0 && message.minutes > 0) return { ...alert, headline, lastIssued, until };
  if (alert.headline.minutes > 0 && message.minutes === 0) return { ...alert, lastIssued };
  return { ...alert, lastIssued, until: Math.max(alert.until, until) };
}

export const repeatedSiren: Rule = {
  says: "A siren that was seen in the last 60 s is the same siren, whichever source tells it.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["0:10", "row of 0:00", "rocket siren", "alert", "silent"],
    ["0:50", "listed", "rocket siren", "alert", "silent"],
    ["1:50", "listed", "rocket siren", "alert", "told"],
  ],
  apply(area, context) {
    const { message, now, timings } = context;
    const concern = concernOf(message);
    const alert = area.active[concern];
    if (message.type !== "alert" || !alert || !isSameSiren(area, alert, context)) return undefined;
    const updated = withActive(area, concern, withRowNoted(withLatestWords(alert, context), message));
    if (!isFresh(message, now)) return { area: updated };
    const seen = withSighting(updated, context);
    if (message.at + timings.timer <= now) return { area: seen };
    return { area: withSensorOn(seen, concern, message.at), holdsWindowFrom: message.at };
  },
};

/** Raises the alert, in place of what was waiting for it: the pre-alert, and a call to shelter of the last minute. */
function withSiren(before: AreaState, context: RuleContext): AreaState {
  const { message } = context;
  const { other, pre_alert: preAlert } = before.active;
  let area = raise(before, context);
  const isExplained = other?.namesNoThreat && Math.abs(message.at - other.since) < SIREN_GAP;
  if (isExplained && message.threat !== "other") area = withoutStatus(area, "other");
  const wasExpected = message.threat === "rockets" && (preAlert?.since ?? 0) <= message.at;
  return wasExpected ? withoutStatus(area, "pre_alert") : area;
}

export const oldSirenBeforePreAlert: Rule = {
  says: "A siren's row that is over 2 minutes old does not override a later pre-alert.",
  timeline: [
    ["5:00", "listed", "pre-alert", "pre_alert", "told"],
    ["5:10", "row of 0:00", "rocket siren", "pre_alert", "silent"],
  ],
  apply(area, { message, now }) {
    if (message.type !== "alert" || message.threat !== "rockets" || isFresh(message, now)) return undefined;
    return !area.active.rockets && message.at < (area.active.pre_alert?.since ?? 0) ? { area } : undefined;
  },
};

export const oldSiren: Rule = {
  says: "A siren's row that is over 2 minutes old sets the status, and wakes nobody.",
  timeline: [["2:00", "row of 0:00", "rocket siren", "alert", "silent"]],
  apply(area, context) {
    const { message, now } = context;
    return message.type === "alert" && !isFresh(message, now) ? { area: withSiren(area, context) } : undefined;
  },
};

export const newSiren: Rule = {
  says: "Any other siren is news, however soon after an all-clear.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["0:30", "row of 0:20", "all-clear", "ok", "told"],
    ["0:40", "listed", "rocket siren", "alert", "told"],
  ],
  apply(area, context) {
    const { message, now } = context;
    if (message.type !== "alert") return undefined;
    const sounding = withSensorOn(withSensorOff(withSiren(area, context), "pre_alert"), concernOf(message), now);
    return { area: withSighting(sounding, context), isNews: true, holdsWindowFrom: now };
  },
};
