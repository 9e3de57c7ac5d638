/** What rings: the table of docs/alarms.md, a row to a case. A device that a row leaves out has no part in it. */

import type { Tone } from "../../clips/contract.ts";
import type { RingKind } from "../contract.ts";

/** How a push sounds. The payloads are in pushes.ts. */
export type PushSound = "siren" | "hushed" | "pre_alert" | "other_place" | "soft" | "awaited" | "ordinary" | "silent";

export interface Row {
  /** Its name in outcomes. */
  ring: RingKind;
  phone: { sound: PushSound; repeats?: true };
  speaker?: {
    /** With none, the event's sentence is spoken. */
    tone?: Tone;
    /** If not given, it plays for as long as the siren rings. */
    rounds?: number;
    /** The part of the alarm's `volume`. If not given, the volume stays as it is. */
    volume?: number;
    /** A higher one interrupts a lower one. */
    urgency: number;
  };
  /** Putting a light back is no ring: it follows the status, since some alerts end with no event. */
  light?: "pulses" | "amber";
  /** If no `seconds` are given, it is on for as long as the siren rings. */
  siren?: { seconds?: number };
}

const TABLE = {
  siren: {
    ring: "siren",
    phone: { sound: "siren", repeats: true },
    speaker: { tone: "siren", volume: 1, urgency: 4 },
    light: "pulses",
    siren: {},
  },
  // It must wake a sleeper, and not carry outside.
  infiltration: {
    ring: "hide",
    phone: { sound: "hushed", repeats: true },
    speaker: { tone: "infiltration", rounds: 3, volume: 0.5, urgency: 4 },
    siren: { seconds: 5 },
  },
  // The street's siren is sounding too, so only light would give anyone away.
  siren_while_hiding: {
    ring: "siren",
    phone: { sound: "siren", repeats: true },
    speaker: { tone: "siren", volume: 1, urgency: 4 },
    siren: {},
  },
  pre_alert_while_hiding: {
    ring: "hide",
    phone: { sound: "pre_alert" },
    speaker: { tone: "pre-alert", rounds: 1, volume: 0.5, urgency: 2 },
  },
  // Also an order to stay that raises the status.
  pre_alert: {
    ring: "pre_alert",
    phone: { sound: "pre_alert" },
    speaker: { tone: "pre-alert", rounds: 3, volume: 1, urgency: 2 },
    light: "amber",
    siren: { seconds: 3 },
  },
  all_clear: { ring: "all_clear", phone: { sound: "soft" }, speaker: { tone: "all-clear", rounds: 1, urgency: 0 } },
  // The soft tone would be taken for an all-clear.
  lapse: { ring: "lapse", phone: { sound: "awaited" }, speaker: { rounds: 1, urgency: 0 } },
  // The all-clear that comes after a lapse, or after "come out, but stay near".
  late_all_clear: { ring: "all_clear", phone: { sound: "ordinary" } },
  // Also an end that leaves something standing.
  notice: { ring: "notice", phone: { sound: "ordinary" }, speaker: { rounds: 1, volume: 1, urgency: 0 } },
  notice_while_hiding: {
    ring: "notice",
    phone: { sound: "ordinary" },
    speaker: { rounds: 1, volume: 0.5, urgency: 0 },
  },
} satisfies Record<string, Row>;

export type RowName = keyof typeof TABLE;
export const ROWS: Record<RowName, Row> = TABLE;

/** Speakers, lights and sirens are taken to be at home. This is how they ring for another place. */
export function forOtherPlace(row: Row, isHidingAtHome: boolean): Row {
  const { speaker } = row;
  if (!speaker?.tone || speaker.urgency === 0) return row;
  const own = row.phone.repeats ? { ...speaker, tone: "other-place" as const, rounds: 3 } : speaker;
  const lower = { ...own, urgency: speaker.urgency - 1 };
  if (!isHidingAtHome) return { ...row, speaker: lower };
  return { ring: "hide", phone: row.phone, speaker: { ...lower, rounds: 1, volume: 0.5 } };
}
