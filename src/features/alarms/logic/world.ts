import type { Outlines } from "../../../areas/outlines.ts";
import { HOME } from "../../../engine/place.ts";
import { isRaised, type PlaceStatus, statusOf } from "../../../engine/place-status.ts";
import { placeNamed, type Snapshot } from "../../../status/snapshot.ts";
import type { Clip, ClipSpec, SpeechOptions } from "../../clips/contract.ts";
import type { Alarm } from "./alarm.ts";
import type { Household } from "./household.ts";
import type { AlarmState } from "./state.ts";

/** Everything that decides what the devices do, at one moment. */
export interface World {
  snapshot: Snapshot;
  outlines: Outlines;
  state: AlarmState;
  alarms: readonly Alarm[];
  household: Household;
  /** False for a device that Core has yet to be asked about. */
  isKnown(id: string): boolean;
  /** After a boot, how old the events up to this time are is not known. */
  doubtedUpTo?: number;
  /** Whether phones are to be told that no alert can be received, or that they can again. */
  feed?: { news: "blind" | "back"; since: number };
  /** The phones that an automation warns of a blind feed. */
  warnedOfBlindness: readonly string[];
  /** Core's address on the home network. */
  origin: string;
  clip(spec: ClipSpec): Clip;
  speechOptions(voice: string): SpeechOptions | undefined;
  mapUrl(): string | undefined;
  onFault(error: unknown): void;
}

/** A fault in one device's decision must not silence the others. */
export function forOneDevice<T>(world: World, decide: () => T): T | undefined {
  try {
    return decide();
  } catch (error) {
    world.onFault(error);
    return undefined;
  }
}

export function statusAt(snapshot: Snapshot, name: string): PlaceStatus | undefined {
  const place = placeNamed(snapshot, name);
  return place && statusOf(snapshot.shown, place);
}

/** Something keeps the place's people in, even if it is a threat that the place does not follow. */
export function isKeptIn(snapshot: Snapshot, place: string): boolean {
  const status = statusAt(snapshot, place);
  return status !== undefined && (isRaised(status) || status.unfollowed.length > 0);
}

/** When the infiltration that stands at a place began. */
export function infiltrationSince(snapshot: Snapshot, place = HOME): number | undefined {
  const { inForce = [], unfollowed = [] } = statusAt(snapshot, place) ?? {};
  return [...inForce, ...unfollowed].find(({ concern }) => concern === "infiltration")?.alert.since;
}

export const isHiding = (snapshot: Snapshot, place = HOME): boolean => infiltrationSince(snapshot, place) !== undefined;

export const timeOfDay = ({ now, offset }: Snapshot): number => now + offset;
