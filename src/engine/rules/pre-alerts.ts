import { alertsIn, lifetimeOf, raise, withActive, withSensorOn } from "../area-state.ts";
import { isFresh, isListing } from "../issued.ts";
import { recentSighting, wasTypeJustSeen, withSighting } from "../sightings.ts";
import type { AreaState } from "../state.ts";
import type { Rule, RuleContext } from "./rule.ts";

export const preAlertBeforeItsSiren: Rule = {
  says: "A pre-alert's row is too late once the rocket siren has sounded.",
  timeline: [
    ["0:30", "listed", "rocket siren", "alert", "told"],
    ["0:40", "row of 0:00", "pre-alert", "alert", "silent"],
  ],
  apply(area, { message }) {
    if (message.type !== "pre_alert" || isListing(message)) return undefined;
    return message.at <= (area.active.rockets?.since ?? 0) ? { area } : undefined;
  },
};

function isSamePreAlert(area: AreaState, context: RuleContext): boolean {
  const { message } = context;
  const standing = area.active.pre_alert;
  // With neither a pre-alert nor the siren that replaced it, the status is about to change.
  if (!standing && !area.active.rockets) return false;
  if (standing?.headline.kind === "unread_flash" && message.kind !== "unread_flash") return false;
  if (standing && !isListing(message) && message.at <= standing.since)
    return standing.headline.kind === "warning" || message.kind !== "warning";
  // "Sirens are expected" is more than the "keep near" of a minute ago.
  return message.kind === "warning" ? recentSighting(area, context) !== undefined : wasTypeJustSeen(area, context);
}

export const repeatedPreAlert: Rule = {
  says: "A pre-alert that was seen in the last 3 minutes is the same pre-alert.",
  timeline: [
    ["0:00", "listed", "pre-alert", "pre_alert", "told"],
    ["0:20", "listed", "rocket siren", "alert", "told"],
    ["0:40", "listed", "pre-alert", "alert", "silent"],
  ],
  apply(area, context) {
    const { message, now, timings } = context;
    if (message.type !== "pre_alert" || !isSamePreAlert(area, context)) return undefined;
    const standing = area.active.pre_alert;
    if (!isFresh(message, now)) return { area };
    const seen = withSighting(area, context);
    if (!standing) return { area: seen, holdsWindowFrom: message.at };
    const lastIssued = Math.max(standing.lastIssued, message.issued.latest);
    const until = Math.max(standing.until, message.at + lifetimeOf("pre_alert", 0, timings));
    const renewed = withActive(seen, "pre_alert", { ...standing, lastIssued, until });
    const hasSirenSince = alertsIn(area).some(([, { heardAt }]) => heardAt > standing.heardAt);
    const isOn = !hasSirenSince && message.at + timings.timer > now;
    return { area: isOn ? withSensorOn(renewed, "pre_alert", message.at) : renewed, holdsWindowFrom: message.at };
  },
};

/** Words that we cannot read are passed on, and do not replace an instruction that we could. */
function withPreAlert(area: AreaState, context: RuleContext): AreaState {
  const standing = area.active.pre_alert?.headline;
  const keepsItsWords = standing && standing.kind !== "unread_flash" && context.message.kind === "unread_flash";
  return raise(area, keepsItsWords ? { ...context, headline: standing } : context);
}

export const oldPreAlert: Rule = {
  says: "A pre-alert's row that is over 2 minutes old sets the status, and wakes nobody.",
  timeline: [["2:00", "row of 0:00", "pre-alert", "pre_alert", "silent"]],
  apply(area, context) {
    const { message, now } = context;
    return message.type === "pre_alert" && !isFresh(message, now) ? { area: withPreAlert(area, context) } : undefined;
  },
};

export const newPreAlert: Rule = {
  says: "Any other pre-alert is news, and never lowers an alert.",
  timeline: [
    ["0:00", "listed", "keep near", "pre_alert", "told"],
    ["1:00", "listed", "pre-alert", "pre_alert", "told"],
    ["5:00", "listed", "rocket siren", "alert", "told"],
    ["9:00", "listed", "pre-alert", "alert", "told"],
  ],
  apply(area, context) {
    const { message, now } = context;
    if (message.type !== "pre_alert") return undefined;
    const raised = withSensorOn(withPreAlert(area, context), "pre_alert", now);
    return { area: withSighting(raised, context), isNews: true, holdsWindowFrom: now };
  },
};
