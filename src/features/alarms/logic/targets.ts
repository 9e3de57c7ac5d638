import { groupBy } from "../../../base/collections.ts";
import { type Place, placeOf } from "../../../engine/place.ts";
import type { Alarm } from "./alarm.ts";
import { type Device, devicesOf, type Household, membersOf } from "./household.ts";

/** One device, as one alarm names it. Each member of a group is a device of its own. */
export interface Target {
  device: Device;
  /** The id in the alarm: the device's own, or its group's. */
  named: string;
  alarm: Alarm;
  place: string;
}

/** Each device's targets, by its id. */
export function targetsOf(
  alarms: readonly Alarm[],
  places: readonly Place[],
  household: Pick<Household, "phones" | "states">,
): Map<string, Target[]> {
  const targets = alarms.flatMap((alarm) => {
    const place = placeOf(alarm, places)?.name;
    if (place === undefined) return [];
    return devicesOf(alarm, household)
      .filter(({ kind }) => kind !== "voice")
      .flatMap(({ kind, id: named }) =>
        membersOf(named, household.states).map((id) => ({ device: { kind, id }, named, alarm, place })),
      );
  });
  // A switch that is named as a light and as a siren must not be left ringing until the all-clear.
  const sirens = new Set(targets.flatMap(({ device }) => (device.kind === "siren" ? device.id : [])));
  const kept = targets.filter(({ device }) => device.kind !== "light" || !sirens.has(device.id));
  return groupBy(kept, ({ device }) => device.id);
}

/** A device that two alarms name rings once, and does the more of what they ask. */
export function merged(a: Alarm, b: Alarm): Alarm {
  return {
    ...a,
    ringSeconds: Math.max(a.ringSeconds, b.ringSeconds),
    withMap: a.withMap || b.withMap,
    quietWhenAway: a.quietWhenAway && b.quietWhenAway,
    voice: a.voice ?? b.voice,
    volume: Math.max(a.volume, b.volume),
    times: a.times && b.times && Math.max(a.times, b.times),
    allClears: a.allClears || b.allClears,
    flashes: Math.max(a.flashes, b.flashes),
    holdMinutes: a.holdMinutes && b.holdMinutes && Math.max(a.holdMinutes, b.holdMinutes),
  };
}
