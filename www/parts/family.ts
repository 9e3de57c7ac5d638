import type { Entity, StatusAttributes } from "../contract.ts";
import { isRaised, type ViewState } from "./banner.ts";

type States = Record<string, Entity | undefined>;

export type PlaceStatus = Entity<StatusAttributes>;

/** The `sensor_name` of each installation that Home Assistant knows, told by its feed sensor. */
export function sensorNames(states: States): string[] {
  return Object.keys(states).flatMap((id) => {
    const name = /^binary_sensor\.(.+)_feed$/.exec(id)?.[1];
    return name && states[id] && "script_status" in states[id].attributes ? [name] : [];
  });
}

/** The installation that an entity belongs to. The longest, as `red_alert_2_status` starts with `red_alert` too. */
export function ownerOf(entityId: string, names: readonly string[]): string | undefined {
  const [, objectId = ""] = entityId.split(".");
  return names.filter((name) => `${objectId}_`.startsWith(`${name}_`)).sort((a, b) => b.length - a.length)[0];
}

/** The status of each place of one installation but home, by entity id. */
export function otherStatuses(states: States, base: string): [id: string, status: PlaceStatus][] {
  const names = [base, ...sensorNames(states)];
  return Object.keys(states).flatMap((id): [string, PlaceStatus][] => {
    if (!id.startsWith(`sensor.${base}_`) || !id.endsWith("_status")) return [];
    const status = states[id] as PlaceStatus;
    const { place } = status.attributes;
    const isOurs = ownerOf(id, names) === base;
    return isOurs && typeof place === "string" && place !== "home" ? [[id, status]] : [];
  });
}

/** A card may give its place by name, as it appears in the entity id, or by a name that the place once had. */
export function findStatus(states: States, base: string, place: string): PlaceStatus | undefined {
  if (place === "home") return states[`sensor.${base}_status`] as PlaceStatus | undefined;
  const all = otherStatuses(states, base);
  const found =
    all.find(([id, { attributes }]) => attributes.place === place || id === `sensor.${base}_${place}_status`) ??
    all.find(([, { attributes }]) => attributes.former_names?.includes(place));
  return found?.[1];
}

export function statusIn({ status }: ViewState): PlaceStatus | undefined {
  return status === "hidden" ? undefined : status;
}

/** Who is shown where on a screen. */
export interface Family {
  /** Worse off than the lead, so they come before it. */
  above: ViewState[];
  /** It has the large banner, the map and the timeline. */
  lead: ViewState;
  below: ViewState[];
}

const STATES = ["alert", "pre_alert", "unknown"];

function rankOf(place: ViewState): number {
  const rank = STATES.indexOf(statusIn(place)?.state ?? "");
  return rank < 0 ? STATES.length : rank;
}

const hasAreas = (place: ViewState): boolean => statusIn(place)?.state !== "unknown";

/**
 * Worst first, and home first among equals. A screen for another place always leads with that place. With no area of
 * my own, as abroad, another place leads.
 */
export function arrange(own: ViewState, others: readonly ViewState[]): Family {
  // Home with no area is no news, unless its entries are mistyped.
  const isWorthALine = (place: ViewState): boolean =>
    place.place !== "home" || hasAreas(place) || Boolean(statusIn(place)?.attributes.unmatched?.length);
  const worstFirst = (places: readonly ViewState[]): ViewState[] =>
    places.filter(isWorthALine).sort((a, b) => rankOf(a) - rankOf(b));
  const sorted = worstFirst(others);
  if (own.place !== "home") return { above: [], lead: own, below: sorted };
  const standIn = hasAreas(own) ? undefined : sorted.find(hasAreas);
  if (standIn) return { above: [], lead: standIn, below: worstFirst([own, ...sorted.filter((it) => it !== standIn)]) };
  const above = sorted.filter((place) => isRaised(place.status) && rankOf(place) < rankOf(own));
  return { above, lead: own, below: sorted.filter((place) => !above.includes(place)) };
}
