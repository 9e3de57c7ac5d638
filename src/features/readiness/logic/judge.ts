import { THREATS, type Threat } from "../../../alerts/threats.ts";
import { isUnmatched } from "../../../areas/coverage.ts";
import type { Translated } from "../../../base/language.ts";
import { follows, HOME, type Place, placeOf } from "../../../engine/place.ts";
import type { HealthReport } from "../../../sources/health-report.ts";
import type { Alarm } from "../../alarms/index.ts";
import type { LostEntity } from "../../places/index.ts";
import type { Problem, Reach } from "../contract.ts";
import type { DeviceFacts } from "./devices.ts";
import * as problems from "./problems.ts";
import type { Survey } from "./survey.ts";

/** What the add-on knows by itself. */
export interface OwnFacts {
  /** Home first. */
  places: readonly Place[];
  health: HealthReport;
  badOptions: readonly Translated[];
  lostEntities: readonly LostEntity[];
  canSave: boolean;
}

/** What was read from Core. */
export interface CoreFacts {
  alarms: readonly Alarm[];
  devices: readonly DeviceFacts[];
  survey: Survey;
  clipsNotServed: boolean;
  /** The Android phones that have stopped confirming. */
  silent: ReadonlySet<string>;
}

/** Someone abroad may watch only other places, with `auto_home` off. Their home then needs nothing. */
export function placesInUse(places: readonly Place[]): readonly Place[] {
  return places.filter(({ name, coverage }) => name !== HOME || coverage.entries.length > 0 || places.length === 1);
}

function placeProblems({ name, coverage }: Place, lostEntities: readonly LostEntity[]): Problem[] {
  // A person who is abroad has a position, which is an entry, and no area. That is no fault.
  if (name !== HOME && coverage.entries.length === 0) return [problems.noPosition(name)];
  if (name === HOME && coverage.watched.length === 0) return [problems.NO_AREA];
  return [
    ...coverage.entries.filter(isUnmatched).map(problems.unmatchedArea),
    ...lostEntities.filter(({ place }) => place === name).map(problems.lostEntity),
  ];
}

export function ownProblems({ places, health, badOptions, lostEntities, canSave }: OwnFacts): Problem[] {
  return [
    ...placesInUse(places).flatMap((place) => placeProblems(place, lostEntities)),
    ...(health.blind ? [problems.blind(health.sources.live?.error ?? "no answer from the live file")] : []),
    ...badOptions.map(problems.badOption),
    ...(canSave ? [] : [problems.CANNOT_SAVE]),
  ];
}

function automationOf(alarm: Alarm | undefined, { automations }: Survey): string | undefined {
  return alarm?.id.startsWith("automation.") ? (automations.get(alarm.id)?.name ?? alarm.id) : undefined;
}

/** The one that comes first to be mended. A device that is unplugged has failed its last ring too. */
function deviceProblem(device: DeviceFacts, { survey, silent }: CoreFacts): Problem | undefined {
  const { id, kind, name, fault, failure } = device;
  const fullName = name === id ? name : `${name} (${id})`;
  if (fault) return problems.deviceFault(kind, fault, fullName, automationOf(device.alarms.at(-1), survey));
  if (device.hasNamesake) return problems.samePhoneName(name, id);
  if (failure) return problems.failedCall(device, fullName, failure.error);
  return silent.has(id) ? problems.silentPhone(id, fullName) : undefined;
}

function misdirectedAlarm(alarm: Alarm, places: readonly Place[], survey: Survey): Problem[] {
  if (placeOf(alarm, places)) return [];
  const known = places.map(({ name }) => name);
  return [problems.unknownPlace(alarm.place, known, automationOf(alarm, survey))];
}

/** An alarm with no threats rings for all. A blueprint's rings only for those that its automation's conditions pass. */
function threatsOf({ id, threats }: Alarm, { automations }: Survey): readonly Threat[] {
  const triggers = automations.get(id)?.triggers;
  const passes = (threat: Threat): boolean => triggers?.some((trigger) => trigger.threats.includes(threat)) ?? true;
  return (threats ?? THREATS).filter(passes);
}

/** Who hears of a siren in this place for a threat that `counts`. */
function reachOf(place: Place, { devices, survey }: CoreFacts, counts: (threat: Threat) => boolean): Reach {
  const rings = (alarm: Alarm): boolean =>
    placeOf(alarm, [place]) !== undefined && threatsOf(alarm, survey).some(counts);
  const listeners = survey.listeners.get(place.name) ?? [];
  return {
    place: place.name,
    devices: devices
      .filter(({ kind, alarms }) => kind !== "voice" && alarms.some(rings))
      .map(({ id, kind, name }) => ({ id, kind, name })),
    automations: listeners.filter(({ threats }) => threats.some(counts)).map(({ automation }) => automation.name),
  };
}

const isEmpty = ({ devices, automations }: Reach): boolean => devices.length + automations.length === 0;

/** A place that leaves rockets out is judged by the threats that it does follow. */
function rocketReach(place: Place, facts: CoreFacts): Reach {
  const wantsRockets = follows(place, "rockets");
  return reachOf(place, facts, (threat) => (wantsRockets ? threat === "rockets" : follows(place, threat)));
}

function unheard(place: Place, facts: CoreFacts): Problem {
  const hearsNothing = isEmpty(reachOf(place, facts, (threat) => follows(place, threat)));
  return hearsNothing ? problems.noAlarm(place.name) : problems.noRocketAlarm(place.name);
}

/**
 * Whether a rocket siren for each place would reach someone. It would if there are no problems.
 * `excused` are devices that worked a moment ago, and may only be reconnecting.
 */
export function judge(
  own: OwnFacts,
  facts: CoreFacts,
  excused: ReadonlySet<string>,
): { problems: Problem[]; reach: Reach[] } {
  const reach = own.places.map((place) => rocketReach(place, facts));
  const unreached = new Set(reach.filter(isEmpty).map(({ place }) => place));
  const found = [
    ...ownProblems(own),
    ...facts.devices.flatMap((device) => (excused.has(device.id) ? [] : (deviceProblem(device, facts) ?? []))),
    ...(facts.clipsNotServed ? [problems.CLIPS_NOT_SERVED] : []),
    ...facts.alarms.flatMap((alarm) => misdirectedAlarm(alarm, own.places, facts.survey)),
    ...facts.survey.problems,
    ...placesInUse(own.places).flatMap((place) => (unreached.has(place.name) ? unheard(place, facts) : [])),
  ];
  return { problems: [...new Map(found.map((problem) => [problem.text.en, problem])).values()], reach };
}
