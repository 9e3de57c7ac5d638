import { isUnmatched } from "../../../areas/coverage.ts";
import type { Language, Translated } from "../../../base/language.ts";
import { follows, HOME, type Place, placeOf } from "../../../engine/place.ts";
import type { HealthReport } from "../../../sources/health-report.ts";
import { type Alarm, type Device, devicesOf, faultOf, type Household } from "../../alarms/index.ts";
import type { Problem, Reach } from "../contract.ts";
import type { Automation } from "./automation.ts";
import * as problems from "./problems.ts";
import { type Channels, isTriggeredBy, unknownPlaceOf } from "./reactions.ts";

/** What the add-on knows by itself. */
export interface OwnFacts {
  /** Home first. */
  places: readonly Place[];
  health: HealthReport;
  badOptions: readonly Translated[];
}

/** With what was read from Core. */
export interface Facts extends OwnFacts {
  language: Language;
  channels: Channels;
  alarms: readonly Alarm[];
  household: Household;
  automations: readonly Automation[];
  /** Values of `sensor_name` that are no longer in use. */
  formerNames: readonly string[];
  /** Devices that worked a moment ago, and may only be reconnecting. */
  excused: ReadonlySet<string>;
}

/** Someone abroad may watch only other places, with `auto_home` off. Their home then needs nothing. */
function placesInUse(places: readonly Place[]): readonly Place[] {
  return places.filter(({ name, coverage }) => name !== HOME || coverage.entries.length > 0 || places.length === 1);
}

function areaProblems({ name, coverage }: Place): Problem[] {
  const unmatched = coverage.entries.filter(isUnmatched).map(problems.unmatchedArea);
  if (coverage.watched.length > 0) return unmatched;
  if (name === HOME) return [problems.NO_AREA];
  // A person who is abroad has a position and no area. That is no fault.
  return coverage.entries.length === 0 ? [problems.noPosition(name)] : unmatched;
}

export function ownProblems({ places, health, badOptions }: OwnFacts): Problem[] {
  return [
    ...placesInUse(places).flatMap(areaProblems),
    ...(health.blind ? [problems.blind(health.sources.live?.error ?? "no answer from the live file")] : []),
    ...badOptions.map(problems.badOption),
  ];
}

function nameOf({ id }: Device, { phones, states }: Household): string {
  return phones.find(({ action }) => action === id)?.name ?? String(states.get(id)?.attributes.friendly_name ?? id);
}

function automationOf(alarm: Alarm, { automations }: Facts): string | undefined {
  if (!alarm.id.startsWith("automation.")) return undefined;
  return automations.find(({ id }) => id === alarm.id)?.name ?? alarm.id;
}

function deviceProblems(alarm: Alarm, facts: Facts): Problem[] {
  const { household, language, excused } = facts;
  return devicesOf(alarm, household).flatMap((device) => {
    const name = nameOf(device, household);
    const fault = excused.has(device.id) ? undefined : faultOf(device, household, language);
    const fullName = name === device.id ? name : `${name} (${device.id})`;
    if (fault) return [problems.deviceFault(device.kind, fault, fullName, automationOf(alarm, facts))];
    const namesakes = household.phones.filter(({ action }) => action === device.id);
    return namesakes.length > 1 ? [problems.samePhoneName(name, device.id)] : [];
  });
}

function misdirectedAlarm(alarm: Alarm, facts: Facts): Problem[] {
  if (placeOf(alarm, facts.places)) return [];
  const known = facts.places.map(({ name }) => name);
  return [problems.unknownPlace(alarm.place, known, automationOf(alarm, facts))];
}

function misdirectedAutomation(automation: Automation, { channels, places, formerNames }: Facts): Problem[] {
  const unknown = unknownPlaceOf(automation, channels.base, places);
  const known = places.map(({ name }) => name);
  if (unknown !== undefined) return [problems.unknownPlace(unknown, known, automation.name)];
  const listensFor = (given: Channels): boolean => places.some((place) => isTriggeredBy(automation, place, given));
  if (listensFor(channels)) return [];
  const former = formerNames.find((base) => listensFor({ base, firesEvent: true, topic: `home/${base}/event` }));
  return former ? [problems.formerName(automation.name, former, channels.base)] : [];
}

function ringsFor(alarm: Alarm, place: Place): boolean {
  return placeOf(alarm, [place]) !== undefined && (alarm.threats?.some((threat) => follows(place, threat)) ?? true);
}

function reachOf(place: Place, { alarms, household, automations, channels }: Facts): Reach {
  const devices = alarms
    .filter((alarm) => ringsFor(alarm, place))
    .flatMap((alarm) => devicesOf(alarm, household))
    .filter(({ kind }) => kind !== "voice");
  return {
    place: place.name,
    devices: uniqueBy(devices, ({ id }) => id).map((device) => ({ ...device, name: nameOf(device, household) })),
    automations: automations
      .filter((automation) => !automation.isPassive && isTriggeredBy(automation, place, channels))
      .map(({ name }) => name),
  };
}

function uniqueBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Whether a siren for each place would reach someone. It would if there are no problems. */
export function judge(facts: Facts): { problems: Problem[]; reach: Reach[] } {
  const reach = facts.places.map((place) => reachOf(place, facts));
  const inUse = placesInUse(facts.places).map(({ name }) => name);
  const unheard = reach.filter(({ devices, automations }) => devices.length + automations.length === 0);
  const found = [
    ...ownProblems(facts),
    ...facts.alarms.flatMap((alarm) => deviceProblems(alarm, facts)),
    ...facts.alarms.flatMap((alarm) => misdirectedAlarm(alarm, facts)),
    ...facts.automations.flatMap((automation) => misdirectedAutomation(automation, facts)),
    ...unheard.filter(({ place }) => inUse.includes(place)).map(({ place }) => problems.noAlarm(place)),
  ];
  return { problems: uniqueBy(found, ({ text }) => text.en), reach };
}
