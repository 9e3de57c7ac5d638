/** The rules for what a place is told. Those of `engine/rules` each see one area and one message. */

import { FRESH_FOR } from "../alerts/message.ts";
import { mustStayInsideHome } from "../engine/instruction.ts";
import type { InForce, PlaceStatus } from "../engine/place-status.ts";
import type { News } from "../engine/receive.ts";
import type { Rule } from "../engine/rules/rule.ts";
import { SIREN_GAP } from "../engine/sightings.ts";
import { deadlineOf } from "./shelter-time.ts";
import type { Snapshot } from "./snapshot.ts";

type PlaceRule<Applies> = Omit<Rule, "apply"> & { applies: Applies };

function isOneMoreArea(snapshot: Snapshot, { inForce }: PlaceStatus, { headline, touched }: News): boolean {
  if (headline.type !== "alert") return false;
  const { now } = snapshot;
  const sirens = inForce.filter(({ alert }) => alert.headline.type === "alert");
  const isUnderWay = (siren: InForce): boolean => {
    const age = now - siren.alert.since;
    // An older siren may have come as a late row, which woke nobody.
    return age < SIREN_GAP || (age < FRESH_FOR && (deadlineOf(snapshot, siren) ?? 0) > now);
  };
  const isLatestThreat = ({ concern, alert }: InForce): boolean =>
    !sirens.some((other) => other.concern !== concern && other.alert.since >= alert.since);
  return sirens.some(
    (siren) =>
      siren.concern === headline.threat && !touched.has(siren.part.key) && isUnderWay(siren) && isLatestThreat(siren),
  );
}

export const oneMoreArea: PlaceRule<typeof isOneMoreArea> = {
  says: "A siren in one more of my areas names that area alone, and restarts no countdown that is running.",
  timeline: [
    [
      "0:00",
      "listed",
      "rocket siren",
      "alert",
      "told",
      "Take shelter within 90 seconds. Rocket and missile fire in Holon.",
    ],
    [
      "0:57",
      "listed",
      "rocket siren in Bat Yam too",
      "alert",
      "told",
      "Take shelter within 30 seconds. Rocket and missile fire in Bat Yam.",
    ],
  ],
  applies: isOneMoreArea,
};

export const shelterInsideHome: PlaceRule<typeof mustStayInsideHome> = {
  says: "While an infiltration stands, any order to shelter also says to stay inside the home.",
  timeline: [
    ["0:00", "listed", "infiltration siren", "alert", "told"],
    [
      "9:00",
      "listed",
      "rocket siren",
      "alert",
      "told",
      "Take shelter within 90 seconds. Stay inside the home. Do not go to the stairwell or to a shelter outside. Rocket and missile fire in Holon.",
    ],
  ],
  applies: mustStayInsideHome,
};

export const PLACE_RULES = { oneMoreArea, shelterInsideHome };
