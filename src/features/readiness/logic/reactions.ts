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

function matchesTopic(filter: string, topic: string): boolean {
  const levels = topic.split("/");
  const wanted = filter.split("/");
  const isOpenEnded = wanted.at(-1) === "#";
  if (isOpenEnded) wanted.pop();
  else if (wanted.length !== levels.length) return false;
  return wanted.every((level, at) => level === "+" || level === levels[at]);
}

function watches({ entities, to }: Trigger, ids: readonly string[], state?: string): boolean {
  return ids.some((id) => entities.includes(id)) && (!state || to.length === 0 || to.includes(state));
}

/** A trigger for all-clears alone, or for tests alone, wakes nobody. */
function hearsSirens({ events, eventData }: Trigger, event: string): boolean {
  const { type = "alert", status = "alert", is_test } = eventData;
  return events.includes(event) && type === "alert" && status === "alert" && is_test !== true;
}

function hearsCityEvent(automation: Automation, trigger: Trigger, base: string, place: Place): boolean {
  if (!hearsSirens(trigger, `${base}_city_event`)) return false;
  if (automation.place !== undefined) return placeOf({ place: automation.place }, [place]) !== undefined;
  // Core compares an event's data exactly.
  if ("place" in trigger.eventData) return trigger.eventData.place === place.name;
  const { filters } = automation;
  return !/\bplace\b/.test(filters) || filters.includes(place.name);
}

function hearsWholeCountry(trigger: Trigger, { base, firesEvent, topic }: Channels): boolean {
  if (firesEvent && hearsSirens(trigger, `${base}_event`)) return true;
  if (topic && trigger.topics.some((filter) => matchesTopic(filter, topic))) return true;
  if (watches(trigger, [`input_text.${base}`])) return true;
  return watches(trigger, [`binary_sensor.${base}`, `binary_sensor.${base}_active_alert`], "on");
}

/** We cannot run a condition. One on the whole country's alerts is taken to pick the home, and any area that it names. */
function letsThrough({ filters }: Automation, place: Place): boolean {
  return !filters || place.name === HOME || place.coverage.watched.some(({ name }) => filters.includes(name));
}

/** Whether a siren in this place triggers the automation, as far as its text tells. */
export function isTriggeredBy(automation: Automation, place: Place, channels: Channels): boolean {
  const { base } = channels;
  const citySensors =
    place.name === HOME ? [`binary_sensor.${base}_city`, `binary_sensor.${base}_city_active_alert`] : [];
  return automation.triggers.some(
    (trigger) =>
      hearsCityEvent(automation, trigger, base, place) ||
      watches(trigger, [statusSensorId(base, place.slug)], "alert") ||
      watches(trigger, citySensors, "on") ||
      (hearsWholeCountry(trigger, channels) && letsThrough(automation, place)),
  );
}

/** The place that an automation for our city event asks for, if there is none of that name. */
export function unknownPlaceOf(automation: Automation, base: string, places: readonly Place[]): string | undefined {
  const triggers = automation.triggers.filter(({ events }) => events.includes(`${base}_city_event`));
  if (triggers.length === 0) return undefined;
  const { place } = automation;
  if (place !== undefined) return placeOf({ place }, places) ? undefined : place;
  const wanted = triggers.flatMap(({ eventData }) => (typeof eventData.place === "string" ? eventData.place : []));
  return wanted.find((name) => !name.includes("{{") && !places.some((known) => known.name === name));
}
