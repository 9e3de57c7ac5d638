/** The entries of `alarms` as lists of who rings for which place. Pure: each edit gives new settings. */

import type { AlarmSetting, Settings } from "../../../src/options/contract.ts";

export const HOME = "home";
export const DEVICE_LISTS = ["speakers", "lights", "sirens"] as const;
const LISTS = ["phones", ...DEVICE_LISTS] as const;
export type List = (typeof LISTS)[number];

/** When an entry rings, and for how long. */
export interface Timing {
  pre_alerts: boolean;
  ring_seconds: number;
  quiet_hours: string | undefined;
}

const DEFAULT_TIMING: Timing = { pre_alerts: true, ring_seconds: 60, quiet_hours: undefined };

export const plain = (name: string | undefined): string => (name ?? "").trim().toLowerCase();
export const isFor = (alarm: AlarmSetting, place: string): boolean => plain(alarm.place ?? HOME) === plain(place);
export const idsIn = (alarm: AlarmSetting, lists: readonly List[] = LISTS): string[] =>
  lists.flatMap((list) => alarm[list] ?? []);

/** The form has no words for an entry that rings for some threats only, or for a place that is not there. */
export function isShown(alarm: AlarmSetting, { places }: Settings): boolean {
  return alarm.threats.length === 0 && [HOME, ...places.map(({ name }) => name)].some((name) => isFor(alarm, name));
}

export function entriesFor(settings: Settings, place: string): AlarmSetting[] {
  return settings.alarms.filter((alarm) => isFor(alarm, place) && isShown(alarm, settings));
}

export function ringing(settings: Settings, place: string, list: List): string[] {
  return [...new Set(entriesFor(settings, place).flatMap((alarm) => idsIn(alarm, [list])))];
}

/** A phone that is never quiet for a place is taken to live there. */
export function residentsOf(settings: Settings, place: string): string[] {
  return entriesFor(settings, place).flatMap(({ phones, quiet_when_away }) => (quiet_when_away ? [] : phones));
}

/** The house's timing is for its devices and for the phones of those who live in it, whatever place they ring for. */
function belongsToHouse(alarm: AlarmSetting, settings: Settings): boolean {
  if (isFor(alarm, HOME) || idsIn(alarm, DEVICE_LISTS).length > 0) return true;
  const residents = residentsOf(settings, HOME);
  return alarm.phones.length > 0 && alarm.phones.every((id) => residents.includes(id));
}

export function houseEntries(settings: Settings): AlarmSetting[] {
  return settings.alarms.filter((alarm) => isShown(alarm, settings) && belongsToHouse(alarm, settings));
}

function timingOf({ pre_alerts, ring_seconds, quiet_hours }: AlarmSetting): Timing {
  return { pre_alerts: pre_alerts !== false, ring_seconds: ring_seconds ?? DEFAULT_TIMING.ring_seconds, quiet_hours };
}

export function hasTiming(alarm: AlarmSetting, timing: Timing): boolean {
  return Object.entries(timingOf(alarm)).every(([key, value]) => timing[key as keyof Timing] === value);
}

/** That of home's entries. Where they differ, a new device gets pre-alerts if any has them. */
export function houseTiming(settings: Settings): Timing {
  const all = entriesFor(settings, HOME).map(timingOf);
  return all.find(({ pre_alerts }) => pre_alerts) ?? all[0] ?? DEFAULT_TIMING;
}

export function timingFor(settings: Settings, isOfHouse: boolean): Timing {
  return isOfHouse ? houseTiming(settings) : DEFAULT_TIMING;
}

export function blankEntry(place: string, timing: Timing): AlarmSetting {
  return { place, phones: [], speakers: [], lights: [], sirens: [], threats: [], ...timing };
}

export function withEntries(
  settings: Settings,
  entries: readonly AlarmSetting[],
  change: (alarm: AlarmSetting) => Partial<AlarmSetting>,
): Settings {
  const alarms = settings.alarms.map((alarm) => (entries.includes(alarm) ? { ...alarm, ...change(alarm) } : alarm));
  return { ...settings, alarms };
}

/** Puts a device in an entry that rings as it should, or else in a new one. `isQuiet` is for phones. */
export function join(settings: Settings, place: string, list: List, id: string, isQuiet = false): Settings {
  const isOfHouse = place === HOME || list !== "phones" || residentsOf(settings, HOME).includes(id);
  const timing = timingFor(settings, isOfHouse);
  const fitting = entriesFor(settings, place).filter(
    (alarm) =>
      hasTiming(alarm, timing) &&
      belongsToHouse(alarm, settings) === isOfHouse &&
      (list !== "phones" || Boolean(alarm.quiet_when_away) === isQuiet),
  );
  const entry = fitting.find((alarm) => idsIn(alarm, [list]).length > 0) ?? fitting[0];
  if (entry) return withEntries(settings, [entry], (alarm) => ({ [list]: [...idsIn(alarm, [list]), id] }));
  const quiet_when_away = list === "phones" ? isQuiet : place !== HOME;
  return { ...settings, alarms: [...settings.alarms, { ...blankEntry(place, timing), [list]: [id], quiet_when_away }] };
}

/** An emptied entry of home stays until the save, since it holds the house's timing. */
export function leave(settings: Settings, place: string, list: List, id: string): Settings {
  const holding = entriesFor(settings, place).filter((alarm) => idsIn(alarm, [list]).includes(id));
  const alarms = settings.alarms.flatMap((alarm) => {
    if (!holding.includes(alarm)) return [alarm];
    const rest = { ...alarm, [list]: idsIn(alarm, [list]).filter((other) => other !== id) };
    return idsIn(rest).length > 0 || place === HOME ? [rest] : [];
  });
  return { ...settings, alarms };
}
