import type { Threat } from "../../../alerts/threats.ts";
import { HOME, type Place, placeOf } from "../../../engine/place.ts";
import { statusSensorId } from "../../sensors/index.ts";
import type { Automation, Trigger } from "./automation.ts";

/** The ways in which a siren is announced to automations. */
export interface Channels {
  /** The option `sensor_name`. */
  base: string;
  /** The option `event`. */
  firesEvent: boolean;
  topic: string | undefined;
}

/** An automation that a siren in some place triggers, and the threats that it acts on there. */
export interface Listener {
  automation: Automation;
  threats: Threat[];
}

function matchesTopic(filter: string, topic: string): boolean {
  const levels = topic.split("/");
  const wanted = filter.split("/");
  const isOpenEnded = wanted.at(-1) === "#";
  if (isOpenEnded) wanted.pop();
  else if (wanted.length !== levels.length) return false;
  return wanted.every((level, at) => level === "+" || level === levels[at]);
}

function picksPlace({ place: input, filters, quoted }: Automation, trigger: Trigger, place: Place): boolean {
  if (input !== undefined) return placeOf({ place: input }, [place]) !== undefined;
  // Core compares an event's data exactly.
  if (trigger.place !== undefined) return trigger.place === place.name;
  // Whole words, so that "Parents in law" is not taken for "Parents". A name with an apostrophe is never one of them.
  return !quoted || quoted.has(place.name) || (place.name.includes("'") && filters.includes(place.name));
}

/** A condition on the whole country's alerts is taken to pick the home, and any area that it names. */
function letsThrough({ filters }: Automation, place: Place): boolean {
  return !filters || place.name === HOME || place.coverage.watched.some(({ name }) => filters.includes(name));
}

/** Those that a siren in this place triggers, as far as their text tells. */
export function listenersOf(place: Place, automations: readonly Automation[], channels: Channels): Listener[] {
  const { base, firesEvent, topic } = channels;
  const [cityEvent, countryEvent] = [`${base}_city_event`, `${base}_event`];
  const citySensors = [`binary_sensor.${base}_city`, `binary_sensor.${base}_city_active_alert`];
  const ownSensors = [statusSensorId(base, place.slug), ...(place.name === HOME ? citySensors : [])];
  const countrySensors = [`input_text.${base}`, `binary_sensor.${base}`, `binary_sensor.${base}_active_alert`];
  const hearsWholeCountry = ({ events, topics, entities }: Trigger): boolean =>
    (firesEvent && events.includes(countryEvent)) ||
    (topic !== undefined && topics.some((filter) => matchesTopic(filter, topic))) ||
    entities.some((id) => countrySensors.includes(id));
  const hears = (automation: Automation, trigger: Trigger): boolean =>
    (trigger.events.includes(cityEvent) && picksPlace(automation, trigger, place)) ||
    trigger.entities.some((id) => ownSensors.includes(id)) ||
    (hearsWholeCountry(trigger) && letsThrough(automation, place));

  const listeners: Listener[] = [];
  for (const automation of automations) {
    const heard = automation.triggers.filter((trigger) => hears(automation, trigger));
    if (heard.length > 0) listeners.push({ automation, threats: heard.flatMap(({ threats }) => threats) });
  }
  return listeners;
}

/** The place that an automation for our city event asks for, if there is none of that name. */
export function unknownPlaceOf(automation: Automation, base: string, places: readonly Place[]): string | undefined {
  const triggers = automation.triggers.filter(({ events }) => events.includes(`${base}_city_event`));
  if (triggers.length === 0) return undefined;
  const { place } = automation;
  if (place !== undefined) return placeOf({ place }, places) ? undefined : place;
  const wanted = triggers.flatMap(({ place }) => (typeof place === "string" ? place : []));
  return wanted.find((name) => !name.includes("{{") && !places.some((known) => known.name === name));
}
