import { KINDS, type Kind, type Meaning } from "../alerts/meaning.ts";
import { entriesOf } from "../base/collections.ts";
import { SECOND } from "../base/time.ts";
import { isListing, LISTED_FOR } from "./issued.ts";
import type { RuleContext } from "./rules/rule.ts";
import type { AreaState, Sighting } from "./state.ts";

/** The same siren is no news for this long after it was last seen; any other message, for the second. */
export const SIREN_GAP = 60 * SECOND;
const MESSAGE_GAP = 180 * SECOND;

export function sightingKey({ kind, threat }: Pick<Meaning, "kind" | "threat">): string {
  return `${kind}:${threat ?? ""}`;
}

function isRecent(sighting: Sighting | undefined, { message, now }: RuleContext): boolean {
  if (!sighting) return false;
  const gap = message.type === "alert" ? SIREN_GAP : MESSAGE_GAP;
  if (!isListing(message)) return message.at - sighting.at < gap;
  // The gap counts from when we heard. But a row that we heard 100 s late is no longer listed: this is a new siren.
  return now - sighting.heardAt < gap && now - sighting.at < Math.max(gap, LISTED_FOR);
}

/** The sighting of this very kind and threat, if it was a moment ago. */
export function recentSighting(area: AreaState, context: RuleContext): Sighting | undefined {
  const sighting = area.sightings[sightingKey(context.message)];
  return isRecent(sighting, context) ? sighting : undefined;
}

/** A message of the same type and threat was seen a moment ago, in whatever wording. */
export function wasTypeJustSeen(area: AreaState, context: RuleContext): boolean {
  const { type, threat } = context.message;
  return entriesOf<Kind, string>(KINDS).some(
    ([kind, itsType]) => itsType === type && isRecent(area.sightings[sightingKey({ kind, threat })], context),
  );
}

export function withSighting(area: AreaState, context: RuleContext): AreaState {
  const { message, now, isNationwide } = context;
  const key = sightingKey(message);
  const recent = recentSighting(area, context);
  const sighting = {
    at: Math.max(message.at, area.sightings[key]?.at ?? message.at),
    // A late row about what we know already does not mean that it is still going on.
    heardAt: recent ? Math.max(recent.heardAt, message.at) : now,
    isNationwide: isNationwide && (recent?.isNationwide ?? true),
  };
  return { ...area, sightings: { ...area.sightings, [key]: sighting }, updatedAt: now };
}

/** Forgets the sirens, so that the next one is news however soon it comes. */
export function withoutSirenSightings(area: AreaState): AreaState {
  const isSiren = (key: string): boolean => KINDS[key.slice(0, key.indexOf(":")) as Kind] === "alert";
  return { ...area, sightings: Object.fromEntries(entriesOf(area.sightings).filter(([key]) => !isSiren(key))) };
}
