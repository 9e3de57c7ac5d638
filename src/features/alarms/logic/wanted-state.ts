import type { ClipSpec } from "../../clips/contract.ts";
import type { Outcome, RingKind } from "../contract.ts";
import type { Device } from "./household.ts";
import type { Look } from "./looks.ts";
import type { Notification } from "./pushes.ts";
import type { Ring } from "./rings.ts";
import type { World } from "./world.ts";

/** What calls are made for, as their outcomes tell it. */
export interface Purpose {
  kind: RingKind;
  place: string;
  isTest: boolean;
  /** The time of day at which the ring began. */
  at: number;
  /** The group that the alarm names, if the device is a member. */
  named?: string;
}

/** The phone has been sent this notification. */
export interface WantedPush {
  type: "push";
  purpose: Purpose;
  notification: Notification;
  call: Extract<Outcome["call"], "notification" | "map">;
  /** It is the first push of a siren for a place where the phone is, or may be. */
  isUrgent?: boolean;
  markSent(world: World): void;
}

/** The speaker plays this, round after round. */
export interface WantedSound {
  type: "sound";
  purpose: Purpose;
  ring: Ring;
  /** Words that are not known ahead have no clip. */
  sound: ClipSpec | { sentence: string; voice: string };
  /** From 0 to 1. If not given, the volume stays as it is. */
  volume?: number;
  rounds: number;
  lasts: number;
}

/** The light looks like this. With no `ring`, a restart has cut its pulses short. */
export interface WantedLook {
  type: "look";
  purpose: Purpose;
  look: Look;
  ring?: Ring;
  /** This look is the ring's next, and has yet to be shown. */
  isNext?: boolean;
  lasts: number;
}

/** The siren or bell is on. */
export interface WantedOn {
  type: "on";
  purpose: Purpose;
  ring: Ring;
  lasts: number;
}

/** Nothing is to be done. `as_left` keeps what the alarm changed, and `as_before` puts it back. */
interface WantedRest {
  type: "as_left" | "as_before";
  /** A siren rings on this phone, unanswered. */
  isRinging?: boolean;
}

/** What one device should be doing now. */
export type WantedState = WantedPush | WantedSound | WantedLook | WantedOn | WantedRest;

export interface DeviceWish {
  device: Device;
  wanted: WantedState;
  rings: readonly Ring[];
}

export function purposeOf({ snapshot }: World, { heard, event, row, named }: Ring): Purpose {
  return { kind: row.ring, place: event.place, isTest: event.is_test, at: heard.heardAt + snapshot.offset, named };
}
