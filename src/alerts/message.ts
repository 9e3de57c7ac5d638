import { createHash } from "node:crypto";
import type { AreaRef } from "../areas/area.ts";
import { HOUR, SECOND } from "../base/time.ts";
import type { Threat } from "./threats.ts";

export const MESSAGE_TYPES = ["pre_alert", "alert", "all_clear", "notice"] as const;
export const ORIGINS = ["live", "history", "tzofar", "test"] as const;

export interface Meaning {
  type: (typeof MESSAGE_TYPES)[number];
  /** None for a pre-alert, a general all-clear and most notices. */
  threat: Threat | null;
  /** `stay`: a notice that renews a running alert. `companion`: a siren that accompanies other sirens. */
  nuance?: "stay" | "companion";
}

/** What a message says, without where. */
export interface Headline {
  source: (typeof ORIGINS)[number];
  id: string;
  /** In the live file's numbering. */
  cat: number;
  type: Meaning["type"];
  threat: Threat | null;
  title: string;
  desc: string;
  /** To stay inside, where `desc` names them; else 0. */
  minutes: number;
}

/** The one record that every source is turned into. */
export interface Message extends Headline, Meaning {
  areas: readonly AreaRef[];
  /** Its own time. Live payloads have none. */
  at?: number;
  /** The other reading of `at`, in October's repeated hour. */
  earlier?: number;
  /** When it was issued by the Command's clock, which may be ahead of ours, if its id reads as a recent time. */
  issuedAt?: number;
  /** The same for a payload that is served again. */
  fingerprint?: string;
}

export interface Reading {
  messages: Message[];
  /** Drills, system tests and unusable rows: for the log only. */
  skipped: string[];
}

/** A message older than this no longer sounds an alarm. */
export const FRESH_FOR = 120 * SECOND;

/** Live ids happen to count tenths of a microsecond since 1601. Nobody promises that. */
const ID_EPOCH_SECONDS = 11_644_473_600;

/** Rows and pushes have no number of their own, so they get the one that the live file would have given. */
export function idFromTime(time: number): string {
  return `${Math.floor(time / SECOND) + ID_EPOCH_SECONDS}0000000`;
}

/** An id that does not read as a time of the last hour, or of the next moments, says nothing. */
export function timeFromId(id: string, now: number): number | undefined {
  const time = (Number(id.slice(0, -7)) - ID_EPOCH_SECONDS) * SECOND;
  return time > now - HOUR && time < now + FRESH_FOR ? time : undefined;
}

export function fingerprintOf(fields: readonly unknown[], areas: readonly AreaRef[]): string {
  const content = [...fields, areas.map((area) => area.name).join("\n")].join("\n");
  return createHash("sha256").update(content).digest("base64url").slice(0, 16);
}
