import { threatsEndedBy } from "../../alerts/threats.ts";
import { end, withOverBefore, withSensorOff } from "../area-state.ts";
import { isFresh, isKnownToFollow, isListing, type TimedMessage } from "../issued.ts";
import { recentSighting, withoutSirenSightings, withSighting } from "../sightings.ts";
import type { AreaState, Concern, Ending } from "../state.ts";
import { toldUnlessRepeated } from "./notices.ts";
import type { Rule, RuleContext } from "./rule.ts";

/** An all-clear for rockets or aircraft also ends an order to shelter that named no threat. */
export function endsUnnamedOrder({ threat }: Pick<TimedMessage, "threat">): boolean {
  return threat === "rockets" || threat === "aircraft";
}

/** What an all-clear speaks of. */
export function concernsEndedBy(allClear: Pick<TimedMessage, "threat">, area?: AreaState): Concern[] {
  const concerns: Concern[] = [...threatsEndedBy(allClear)];
  if (concerns.includes("rockets")) concerns.push("pre_alert");
  if (endsUnnamedOrder(allClear) && (area?.active.other ?? area?.endings.other)?.namesNoThreat) concerns.push("other");
  return concerns;
}

/** Of those, what is in force, or has lapsed or been cleared by hand and so still waits for its all-clear. */
function awaiting(area: AreaState, message: TimedMessage): { followed: Concern[]; spared: Concern[] } {
  const found = { followed: [] as Concern[], spared: [] as Concern[] };
  if (message.type !== "all_clear") return found;
  for (const concern of concernsEndedBy(message, area)) {
    const ending = area.endings[concern];
    const waiting = area.active[concern] ?? (ending?.reason === "all_clear" ? undefined : ending);
    if (waiting) found[isKnownToFollow(message, waiting.lastIssued) ? "followed" : "spared"].push(concern);
  }
  return found;
}

/** Remembers the all-clear, so that an older siren's row that comes after it raises nothing. */
function withAllClearNoted(before: AreaState, { message, now }: RuleContext): AreaState {
  const noted = (area: AreaState, concern: Concern): AreaState =>
    withOverBefore(area, concern, message.issued.earliest);
  return concernsEndedBy(message, before).reduce(noted, { ...before, updatedAt: now });
}

function withEnded(before: AreaState, concerns: readonly Concern[], context: RuleContext): AreaState {
  const ended = (area: AreaState, concern: Concern): AreaState =>
    withSensorOff(end(area, concern, "all_clear", context.message.at, context.now), concern);
  return concerns.reduce(ended, withAllClearNoted(before, context));
}

/** "Come out but stay near" stands until a general all-clear that does not say so. */
function withStayNearSettled(area: AreaState, { message, now, timings }: RuleContext): AreaState {
  if (message.issued.latest < (area.stayNear?.issued ?? 0)) return area;
  if (message.kind !== "end_near") return message.threat ? area : { ...area, stayNear: undefined };
  const until = message.at + timings.alertExpiry;
  return { ...area, stayNear: { issued: message.issued.latest, until, hasLapsed: until <= now } };
}

/**
 * A status takes its `reason` from an ending, and "come out but stay near" can come where nothing had sounded. So it is
 * filed as the end of a pre-alert, which stands for no threat. Not if some alert has lapsed without its own all-clear.
 */
function withReason(area: AreaState, { message, now }: RuleContext): AreaState {
  if (message.threat || Object.values(area.endings).some(({ reason }) => reason !== "all_clear")) return area;
  const ending: Ending = {
    reason: "all_clear",
    at: message.at,
    heardAt: now,
    raisedAt: now,
    lastIssued: message.at,
    namesNoThreat: true,
  };
  return { ...area, endings: { ...area.endings, pre_alert: ending } };
}

export const allClearSparesSiren: Rule = {
  says: "An all-clear ends no siren or order to stay that may be newer. One in the live file gives no time, and may be 90 s old.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["0:12", "listed", "all-clear", "alert", "silent"],
    ["0:55", "row of 0:48", "all-clear", "ok", "told"],
  ],
  apply(area, context) {
    const { followed, spared } = awaiting(area, context.message);
    if (!spared.some((concern) => concern !== "pre_alert")) return undefined;
    // Announcing it would tell someone under the newer siren to come out.
    return { area: withEnded(area, followed, context), isLeftOut: true };
  },
};

export const allClearEnds: Rule = {
  says: "An all-clear ends what it is known to follow, but a general one leaves threats that have their own ending.",
  timeline: [
    ["0:00", "listed", "infiltration siren", "alert", "told"],
    ["0:10", "listed", "rocket siren", "alert", "told"],
    ["9:00", "listed", "all-clear", "alert", "told"],
  ],
  apply(area, context) {
    const { message, now } = context;
    const { followed } = awaiting(area, message);
    if (followed.length === 0) return undefined;
    const ended = withStayNearSettled(withEnded(area, followed, context), context);
    // People in a shelter are told of an end however late. Not so if this very reply raised the status.
    const isAwaited = followed.some((concern) => (area.active[concern]?.raisedAt ?? now) < now);
    if (!isAwaited && !isFresh(message, now)) return { area: ended };
    return { area: withoutSirenSightings(withSighting(ended, context)), isNews: true };
  },
};

export const allClearSparesPreAlert: Rule = {
  says: "An all-clear ends no pre-alert that may be newer than it.",
  timeline: [
    ["0:00", "listed", "pre-alert", "pre_alert", "told"],
    ["0:40", "listed", "all-clear", "pre_alert", "silent"],
  ],
  apply(area, context) {
    const { spared } = awaiting(area, context.message);
    return spared.length > 0 ? { area: withAllClearNoted(area, context), isLeftOut: true } : undefined;
  },
};

/** The two wordings may take turns in the live file, so only the first listing of each counts. Rows go by their times. */
function isToldAlready(area: AreaState, context: RuleContext): boolean {
  const { message } = context;
  if (!recentSighting(area, context)) return false;
  return isListing(message) || (message.kind === "end_near" && area.stayNear !== undefined);
}

export const stayNearChanges: Rule = {
  says: 'It is news when "come out but stay near" begins, and when a general all-clear lifts it.',
  timeline: [
    ["0:00", "listed", "come out but stay near", "ok", "told"],
    ["0:30", "listed", "all-clear", "ok", "told"],
    ["0:40", "listed", "come out but stay near", "ok", "silent"],
    ["9:00", "listed", "come out and stay near, in new words", "ok", "told"],
  ],
  apply(area, context) {
    const { message, now } = context;
    if (message.type !== "all_clear" || isToldAlready(area, context)) return undefined;
    const isOvertaken = message.issued.latest < (area.overBefore.pre_alert ?? 0);
    const settled = withStayNearSettled(withAllClearNoted(area, context), context);
    if (isOvertaken || settled.stayNear === area.stayNear) return undefined;
    const changed = withReason(settled, context);
    const isAwaited = message.kind === "end" && area.stayNear?.hasLapsed === false && area.updatedAt < now;
    if (!isAwaited && !isFresh(message, now)) return { area: changed };
    return { area: withoutSirenSightings(withSighting(changed, context)), isNews: true };
  },
};

export const allClearWithNothingToEnd: Rule = {
  says: "An all-clear that ends nothing is told once, and hides no siren that we learn of later.",
  timeline: [
    ["0:00", "listed", "all-clear", "ok", "told"],
    ["0:45", "listed", "all-clear", "ok", "silent"],
    ["0:50", "row of 0:40", "rocket siren", "alert", "told"],
  ],
  apply(area, context) {
    if (context.message.type !== "all_clear") return undefined;
    const outcome = toldUnlessRepeated(withAllClearNoted(area, context), context);
    return outcome.isNews ? { ...outcome, area: withoutSirenSightings(outcome.area) } : outcome;
  },
};
