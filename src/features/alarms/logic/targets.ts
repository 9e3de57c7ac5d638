import { groupBy, unique } from "../../../base/collections.ts";
import type { Place } from "../../../engine/place.ts";
import { placeOf } from "../../../engine/place.ts";
import type { Alarm } from "./alarm.ts";
import { type Cue, wants } from "./cues.ts";
import { type Device, devicesOf, type Household } from "./household.ts";

/** One device, as one alarm names it. */
export interface Target {
  device: Device;
  alarm: Alarm;
  place: string;
}

export function targetsOf(alarms: readonly Alarm[], places: readonly Place[], phones: Household["phones"]): Target[] {
  return alarms.flatMap((alarm) => {
    const place = placeOf(alarm, places)?.name;
    if (place === undefined) return [];
    return devicesOf(alarm, { phones }).flatMap((device) => (device.kind === "voice" ? [] : { device, alarm, place }));
  });
}

export function placesServedBy(id: string, targets: readonly Target[]): string[] {
  return unique(targets.filter(({ device }) => device.id === id).map(({ place }) => place));
}

/** A device that two alarms name rings once, and does the more of what they ask. */
function merged(first: Target, second: Target): Target {
  const [a, b] = [first.alarm, second.alarm];
  const alarm = {
    ...a,
    withMap: a.withMap || b.withMap,
    voice: a.voice ?? b.voice,
    volume: Math.max(a.volume, b.volume),
    times: Math.max(a.times, b.times),
    allClears: a.allClears || b.allClears,
    flashes: Math.max(a.flashes, b.flashes),
    holdMinutes: a.holdMinutes && b.holdMinutes && Math.max(a.holdMinutes, b.holdMinutes),
  };
  return { ...first, alarm };
}

/** The devices that a cue has yet to reach, each once. */
export function awaiting(cue: Cue, targets: readonly Target[]): Target[] {
  const due = targets.filter(
    ({ device, alarm, place }) => place === cue.event.place && !cue.done.includes(device.id) && wants(alarm, cue),
  );
  return [...groupBy(due, ({ device }) => device.id).values()].map((same) => same.reduce(merged));
}
