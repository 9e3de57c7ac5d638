import type { Place } from "../../../engine/place.ts";
import type { Problem } from "../contract.ts";
import type { Automation } from "./automation.ts";
import * as problems from "./problems.ts";
import { type Channels, type Listener, listenersOf, unknownPlaceOf } from "./reactions.ts";

/** What Core's automations mean for the places. It compares each with each, so it is made only when either changes. */
export interface Survey {
  /** By the place's name. Only those that do something by themselves. */
  listeners: ReadonlyMap<string, Listener[]>;
  /** By entity id, which is also the id of the alarm that a blueprint's automation stands for. */
  automations: ReadonlyMap<string, Automation>;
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
  const byId = new Map(automations.map((automation) => [automation.id, automation]));
  return { listeners, automations: byId, problems: automations.flatMap(misdirected) };
}
