import { isOutdoors, SIREN_INSTRUCTIONS } from "../../alerts/instructions.ts";
import { alertsIn, lifetimeOf, raise, withActive } from "../area-state.ts";
import { isFresh } from "../issued.ts";
import { wasTypeJustSeen, withSighting } from "../sightings.ts";
import type { AreaState } from "../state.ts";
import type { Outcome, Rule, RuleContext } from "./rule.ts";

/** For a message that changes no status: it is told unless it is old, or its type was seen in the last 3 minutes. */
export function toldUnlessRepeated(area: AreaState, context: RuleContext): Outcome {
  if (!isFresh(context.message, context.now)) return { area };
  return { area: withSighting(area, context), isNews: !wasTypeJustSeen(area, context) };
}

export const stayRenews: Rule = {
  says: "An order to stay renews the alert.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["50:00", "listed", "order to stay", "alert", "told"],
    ["90:00", "listed", "notice", "alert", "told"],
  ],
  apply(area, context) {
    const { message, timings } = context;
    if (message.kind !== "stay") return undefined;
    // "Stay in the protected space" is not about the earthquake that sent people outside.
    const meant = alertsIn(area).filter(([threat]) =>
      message.threat ? threat === message.threat : !isOutdoors(SIREN_INSTRUCTIONS[threat]),
    );
    if (meant.length === 0) return undefined;
    const renewed = meant.reduce(
      (next, [threat, alert]) =>
        withActive(next, threat, {
          ...alert,
          lastIssued: Math.max(alert.lastIssued, message.issued.latest),
          until: Math.max(alert.until, message.at + lifetimeOf(threat, message.minutes, timings)),
          namesNoThreat: alert.namesNoThreat && message.threat === null,
        }),
      area,
    );
    return toldUnlessRepeated(renewed, context);
  },
};

export const stayRaises: Rule = {
  says: "Where no alert stands, an order to stay raises one, with no siren.",
  timeline: [
    ["0:00", "listed", "order to stay", "alert", "told"],
    ["9:00", "listed", "all-clear for rockets", "ok", "told"],
  ],
  apply(area, context) {
    const { message, now } = context;
    if (message.kind !== "stay") return undefined;
    const raised = raise(area, context);
    return isFresh(message, now) ? { area: withSighting(raised, context), isNews: true } : { area: raised };
  },
};

export const notice: Rule = {
  says: "Any other notice changes nothing, and is told unless it is old or was seen in the last 3 minutes.",
  timeline: [
    ["0:00", "listed", "notice", "ok", "told"],
    ["1:00", "listed", "notice", "ok", "silent"],
  ],
  apply: toldUnlessRepeated,
};
