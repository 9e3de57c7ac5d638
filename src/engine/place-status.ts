import { type Instruction, isInShelter, isOutdoors, SIREN_INSTRUCTIONS } from "../alerts/instructions.ts";
import type { Watched } from "../areas/coverage.ts";
import { EVERYWHERE, partsOf } from "../areas/spelling.ts";
import { entriesOf } from "../base/collections.ts";
import { afterDismissal } from "./dismissal.ts";
import { follows, type Place } from "./place.ts";
import type { ActiveAlert, AreaState, Concern, Ending, State } from "./state.ts";

/** Some of a place's areas, with the state that they share. */
export interface PlacePart {
  key: string;
  state: AreaState;
  areas: readonly Watched[];
}

export interface InForce {
  concern: Concern;
  alert: ActiveAlert;
  part: PlacePart;
}

export interface PlaceEnding extends Ending {
  concern: Concern;
}

export interface PlaceStatus {
  level: "ok" | "pre_alert" | "alert" | "unknown";
  /** What is at that level. The instruction follows the first. */
  inForce: InForce[];
  /** Why it is ok, if something has ended there lately. */
  ending?: PlaceEnding;
  /** Alerts in force there that the place does not follow. They keep its people in all the same. */
  unfollowed: InForce[];
  parts: PlacePart[];
}

function partsOfPlace(state: State, { coverage }: Place): PlacePart[] {
  const parts: PlacePart[] = [];
  if (coverage.watched.length === 0) return parts;
  for (const [key, area] of state.areas) {
    if (key !== EVERYWHERE && coverage.has(key)) {
      parts.push({ key, state: area, areas: [{ name: state.names.get(key) ?? key, keys: [key] }] });
    }
  }
  const country = state.areas.get(EVERYWHERE);
  if (!country) return parts;
  const withOwnState = new Set(parts.flatMap(({ key }) => [key, ...partsOf(key)]));
  const areas = coverage.watched.filter(({ keys }) => !keys.some((key) => withOwnState.has(key)));
  return areas.length > 0 ? [...parts, { key: EVERYWHERE, state: country, areas }] : parts;
}

/** Whether the alert of `other` was still in force when we heard of `ending`. */
export function wasInForceAt(other: Ending, ending: Ending): boolean {
  return other.raisedAt <= ending.heardAt && ending.heardAt <= other.heardAt;
}

/**
 * The last of the place's own endings. Aircraft timed out while rockets were still on: the rockets' all-clear then
 * counts as `expired`, since nobody ended the aircraft alert. That holds through any chain of overlapping alerts.
 */
function lastEnding(own: PlaceEnding[], all: PlaceEnding[]): PlaceEnding | undefined {
  const [last] = own.sort((a, b) => b.at - a.at);
  if (last?.reason !== "all_clear") return last;
  if (!all.some(({ reason }) => reason === "expired")) return last;
  const overlapping = new Set([last, ...all.filter((other) => wasInForceAt(other, last))]);
  for (const later of overlapping) for (const other of all) if (wasInForceAt(later, other)) overlapping.add(other);
  const hidesALapse = [...overlapping].some(({ reason, concern }) => reason === "expired" && concern !== "pre_alert");
  return hidesALapse ? { ...last, reason: "expired" } : last;
}

function endingOf(place: Place, parts: readonly PlacePart[]): PlaceEnding | undefined {
  const all = [...new Set(parts.map(({ state }) => state))]
    .flatMap(({ endings }) => entriesOf(endings).map(([concern, ending]) => ({ ...ending, concern })))
    .filter(({ at }) => at > place.movedAt);
  return lastEnding(
    all.filter((ending) => follows(place, ending.concern) || ending.namesNoThreat),
    all,
  );
}

function instructionFor({ concern }: InForce): Instruction | null {
  return concern === "pre_alert" ? null : SIREN_INSTRUCTIONS[concern];
}

/**
 * The siren that began last comes first. An order to stay is no siren: "stay in the open" must not draw people out
 * during a gas leak. But "stay in the shelter" does outrank the earthquake of an hour ago.
 */
function inOrderOfUrgency(found: InForce[]): InForce[] {
  const byTime = found.sort((a, b) => b.alert.since - a.alert.since);
  const [newest] = byTime;
  const siren = byTime.find(({ alert }) => alert.headline.kind !== "stay");
  if (!newest || !siren || siren === newest) return byTime;
  if (isInShelter(instructionFor(newest)) && isOutdoors(instructionFor(siren))) return byTime;
  return [siren, ...byTime.filter((other) => other !== siren)];
}

/** The event, the sensors and the alarms each ask before a siren leaves, and each answer walks every area of a barrage. */
const statuses = new WeakMap<State, WeakMap<Place, PlaceStatus>>();

/** The worst status over the place's areas. It is shared, so never change it in place. */
export function statusOf(state: State, place: Place): PlaceStatus {
  const known = statuses.get(state) ?? new WeakMap<Place, PlaceStatus>();
  const status = known.get(place) ?? findStatus(state, place);
  statuses.set(state, known.set(place, status));
  return status;
}

function findStatus(state: State, place: Place): PlaceStatus {
  const dismissal = state.dismissals?.find((one) => one.place === place.name);
  const parts = partsOfPlace(state, place);
  for (const part of parts) part.state = afterDismissal(part.state, part.key, dismissal);
  const all = parts.flatMap((part) =>
    entriesOf(part.state.active).map(([concern, alert]) => ({ concern, alert, part })),
  );
  const isOwn = ({ concern, alert }: InForce): boolean => follows(place, concern) || alert.namesNoThreat;
  const alerts = all.filter(({ concern }) => concern !== "pre_alert");
  const unfollowed = alerts.filter((item) => !isOwn(item));
  if (unfollowed.length < alerts.length) {
    return { level: "alert", inForce: inOrderOfUrgency(alerts.filter(isOwn)), unfollowed, parts };
  }
  const preAlerts = all.filter((item) => item.concern === "pre_alert" && isOwn(item));
  if (preAlerts.length > 0) return { level: "pre_alert", inForce: inOrderOfUrgency(preAlerts), unfollowed, parts };
  const level = place.coverage.watched.length > 0 ? "ok" : "unknown";
  return { level, inForce: [], ending: endingOf(place, parts), unfollowed, parts };
}

export function isRaised({ level }: PlaceStatus): boolean {
  return level === "alert" || level === "pre_alert";
}

export function isAnyRaised(state: State, places: readonly Place[]): boolean {
  return places.some((place) => isRaised(statusOf(state, place)));
}
