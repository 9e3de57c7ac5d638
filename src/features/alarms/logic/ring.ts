import { isInShelter } from "../../../alerts/instructions.ts";
import { MINUTE } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import { isRaised, type PlaceStatus, statusOf } from "../../../engine/place-status.ts";
import type { CityEvent } from "../../../status/contract.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { RingKind } from "../contract.ts";
import type { Alarm } from "./alarm.ts";
import type { Cue } from "./cues.ts";
import type { Device } from "./household.ts";
import { isAllClear, isEndOfTest, type RingTexts } from "./texts.ts";

/** What one device is to do: a cell of the table in docs/alarms.md. */
export interface Ring extends RingTexts {
  device: Device;
  /** For its volume, voice and the like. */
  alarm: Alarm;
  kind: RingKind;
  place: string;
  isTest: boolean;
  /** The time of day at which it began. */
  at: number;
  /** It must not be mistaken for the device's own siren. */
  isElsewhere: boolean;
  /** People near the device are hiding. */
  isQuiet: boolean;
  /** A place that the device serves is under a siren's alert. */
  isUnderAlert: boolean;
}

/** A device has woken people for a place, and owes them the end. */
export interface Sounded {
  device: string;
  place: string;
  isTest: boolean;
  /** When it last rang a siren there. */
  sirenAt?: number;
}

/** All that decides a device's ring. */
export interface Situation {
  cue: Pick<Cue, "kind">;
  event: CityEvent;
  device: Device;
  alarm: Alarm;
  sounded: Sounded | undefined;
  /** The names of the places whose alarms name the device. */
  serves: readonly string[];
  statuses: ReadonlyMap<string, PlaceStatus>;
  now: number;
}

/** After this long people may be back in bed, although no all-clear came. A new pre-alert must wake them. */
const STILL_SHELTERING_FOR = 5 * MINUTE;

export const isLoud = (kind: RingKind): boolean => kind === "siren" || kind === "hide" || kind === "pre_alert";
export const isEnd = (kind: RingKind): boolean => kind === "all_clear" || kind === "lapse";

function hasInfiltration(status: PlaceStatus | undefined): boolean {
  return [...(status?.inForce ?? []), ...(status?.unfollowed ?? [])].some(({ concern }) => concern === "infiltration");
}

/** An infiltration has begun at home since a speaker began. It falls silent, even if its alarm ignores that threat. */
export function mustFallSilent({ device, isQuiet }: Ring, { shown, home }: Snapshot): boolean {
  return device.kind === "speaker" && !isQuiet && hasInfiltration(statusOf(shown, home));
}

/** Speakers and lights stand at home, whichever place they ring for. A phone is at home if it rings for home. */
function isAtHome({ device, serves }: Situation): boolean {
  return device.kind !== "phone" || serves.includes(HOME);
}

function isQuiet(situation: Situation): boolean {
  const { statuses, event } = situation;
  return hasInfiltration(statuses.get(event.place)) || (isAtHome(situation) && hasInfiltration(statuses.get(HOME)));
}

function servesPlaceThat({ serves, statuses }: Situation, test: (status: PlaceStatus) => boolean): boolean {
  return serves.flatMap((name) => statuses.get(name) ?? []).some(test);
}

function kindOfEnd(situation: Situation): RingKind | undefined {
  const { event, device, sounded } = situation;
  if (!sounded) return undefined;
  if (event.reason === null) return "notice";
  // The soft tone would tell everyone in earshot that it is over.
  if (device.kind === "speaker" && (servesPlaceThat(situation, isRaised) || isQuiet(situation))) return "notice";
  return isAllClear(event) ? "all_clear" : "lapse";
}

function kindOf(situation: Situation): RingKind | undefined {
  const { cue, event, sounded, now } = situation;
  if (cue.kind === "end") return kindOfEnd(situation);
  if (cue.kind === "notice") return "notice";
  const isSheltering = isInShelter(event.instruction) && now - (sounded?.sirenAt ?? 0) < STILL_SHELTERING_FOR;
  if (cue.kind === "pre_alert" && isSheltering) return "notice";
  if (isQuiet(situation)) return "hide";
  return cue.kind === "siren" ? "siren" : "pre_alert";
}

function hasPart({ cue, event, device, alarm }: Situation, kind: RingKind): boolean {
  // Putting a light back is no ring: it follows the status, since some alerts end with no event.
  if (device.kind === "light") return isLoud(kind);
  if (device.kind === "phone" || isLoud(kind)) return true;
  if (event.status === "alert") return true;
  // A real alert may be what ended the test, and its siren comes next.
  return cue.kind === "end" && alarm.allClears && !isEndOfTest(event);
}

/** Undefined if the device has no part in this. */
export function ringFor(situation: Situation, texts: RingTexts, at: number): Ring | undefined {
  const { cue, event, device, alarm, statuses } = situation;
  const kind = kindOf(situation);
  if (!kind || !hasPart(situation, kind)) return undefined;
  const isElsewhere = event.place !== HOME && isAtHome(situation);
  // "You may come out" for my parents must not be heard in my own shelter.
  const isTitleOnly =
    cue.kind === "end" && device.kind === "speaker" && isElsewhere && statuses.get(HOME)?.level === "alert";
  return {
    ...texts,
    message: isTitleOnly ? `${texts.title}.` : texts.message,
    device,
    alarm,
    kind,
    place: event.place,
    isTest: event.is_test,
    at,
    isElsewhere,
    isQuiet: isQuiet(situation),
    isUnderAlert: servesPlaceThat(situation, ({ level }) => level === "alert"),
  };
}
