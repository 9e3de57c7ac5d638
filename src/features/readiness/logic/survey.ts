import type { Place } from "../../../engine/place.ts";
import type { Problem } from "../contract.ts";
import type { Automation } from "./automation.ts";
import * as problems from "./problems.ts";
import { type Channels, type Listener, listenersOf, unknownPlaceOf } from "./reactions.ts";

/** What Core's automations mean for the places. It compares each with each, so it is made only when either changes. */
export interface Survey {
  /** By the place's name. Only those that do something by themselves. */
  listeners: ReadonlyMap<string, Listener[]>;
  /** Each automation's name, by its entity id. */
  names: ReadonlyMap<string, string>;
  problems: Problem[];
}

/** `formerNames` are values of `sensor_name` that are no longer in use. */
export function surveyAutomations(
  automations: readonly Automation[],
  places: readonly Place[],
  channels: Channels,
  formerNames: readonly string[],
): Survey {
  const listeners = new Map<string, Listener[]>();
  const unheard = new Set(automations);
  for (const place of places) {
    const found = listenersOf(place, automations, channels);
    for (const { automation } of found) unheard.delete(automation);
    listeners.set(
      place.name,
      found.filter(({ automation }) => !automation.isPassive),
    );
  }
  const known = places.map(({ name }) => name);
  const listensFor = (automation: Automation, base: string): boolean => {
    const former = { base, firesEvent: true, topic: `home/${base}/event` };
    return places.some((place) => listenersOf(place, [automation], former).length > 0);
  };
  const misdirected = (automation: Automation): Problem[] => {
    const unknown = unknownPlaceOf(automation, channels.base, places);
    if (unknown !== undefined) return [problems.unknownPlace(unknown, known, automation.name)];
    const former = unheard.has(automation) ? formerNames.find((base) => listensFor(automation, base)) : undefined;
    return former ? [problems.formerName(automation.name, former, channels.base)] : [];
  };
  const names = new Map(automations.map(({ id, name }) => [id, name]));
  return { listeners, names, problems: automations.flatMap(misdirected) };
}
