import { isInShelter, SIREN_INSTRUCTIONS } from "../../alerts/instructions.ts";
import { namesNoThreat } from "../../alerts/meaning.ts";
import { THREATS } from "../../alerts/threats.ts";
import { MINUTE } from "../../base/time.ts";
import { concernOf, lifetimeOf, withSensorOn } from "../area-state.ts";
import { isListing, LISTED_FOR, type TimedMessage } from "../issued.ts";
import { recentSighting, SIREN_GAP, sightingKey } from "../sightings.ts";
import type { Rule } from "./rule.ts";

/** A payload that is stuck in a cache for longer must not hide the next siren. */
const COUNTS_AS_SEEN_FOR = 3 * MINUTE;
const HOLDS_WINDOW_FOR = 10 * MINUTE;

const SHELTER_THREATS = THREATS.filter((threat) => isInShelter(SIREN_INSTRUCTIONS[threat]));

function raisesAStatus({ type, kind }: TimedMessage): boolean {
  return type === "alert" || type === "pre_alert" || kind === "stay";
}

export const samePayload: Rule = {
  says: "A payload that was handled is never news again, and revives nothing.",
  timeline: [
    ["0:00", "listed", "rocket siren", "alert", "told"],
    ["5:00", "listed", "all-clear", "ok", "told"],
    ["5:03", "same payload", "rocket siren", "ok", "silent"],
  ],
  apply(area, context) {
    const { message, now, handledAt } = context;
    if (handledAt === undefined) return undefined;
    const concern = concernOf(message);
    const isStillOn =
      isListing(message) && message.type !== "notice" && message.type !== "all_clear" && concern in area.sensorsFrom;
    if (!isStillOn || now - handledAt > HOLDS_WINDOW_FOR) return { area };
    const sighting = now - handledAt < COUNTS_AS_SEEN_FOR ? recentSighting(area, context) : undefined;
    const sightings = {
      ...area.sightings,
      ...(sighting && { [sightingKey(message)]: { ...sighting, at: now, heardAt: now } }),
    };
    return { area: withSensorOn({ ...area, sightings, updatedAt: now }, concern, now), holdsWindowFrom: now };
  },
};

export const rowAlreadyEnded: Rule = {
  says: "A row or push changes nothing if its own end is known to have followed.",
  timeline: [
    ["1:40", "listed", "all-clear", "ok", "told"],
    ["1:45", "row of 0:00", "rocket siren", "ok", "silent"],
  ],
  apply(area, { message }) {
    if (isListing(message) || !raisesAStatus(message)) return undefined;
    const concerns = namesNoThreat(message) ? SHELTER_THREATS : [concernOf(message)];
    const hasEnded = concerns.some((concern) => message.issued.latest < (area.overBefore[concern] ?? 0));
    return hasEnded ? { area } : undefined;
  },
};

export const rowAlreadyLapsed: Rule = {
  says: "A row changes nothing if it would have lapsed by now.",
  timeline: [["31:00", "row of 0:00", "pre-alert", "ok", "silent"]],
  apply(area, { message, now, timings }) {
    if (!raisesAStatus(message)) return undefined;
    return message.at + lifetimeOf(concernOf(message), message.minutes, timings) <= now ? { area } : undefined;
  },
};

export const rowOfListedMessage: Rule = {
  says: "A row with a new wording adds nothing to its own listing, which had a description to read it by.",
  timeline: [
    ["0:00", "listed", "new wording", "alert", "told"],
    ["0:10", "row of 0:00", "new wording", "alert", "silent"],
  ],
  apply(area, { message }) {
    if (isListing(message) || message.known) return undefined;
    const isListed = Object.values(area.active).some(
      ({ headline, since }) =>
        isListing(headline) &&
        headline.title === message.title &&
        message.at > since - LISTED_FOR &&
        message.at < since + SIREN_GAP,
    );
    return isListed ? { area, isLeftOut: true } : undefined;
  },
};
