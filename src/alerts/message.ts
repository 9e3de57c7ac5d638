import type { AreaRef } from "../areas/area.ts";
import { SECOND } from "../base/time.ts";
import type { Meaning, Origin } from "./meaning.ts";

/** What a message says, without where. */
export interface Headline extends Meaning {
  source: Origin;
  id: string;
  /** In the live file's numbering. */
  cat: number;
  title: string;
  desc: string;
  /** To stay inside, where `desc` names them; else 0. */
  minutes: number;
}

/** The one record that every source is turned into. */
export interface Message extends Headline {
  areas: readonly AreaRef[];
  /** When it was issued. Rows and pushes say so; live payloads do not. */
  at?: number;
  /** The other reading of `at`, in October's repeated hour. */
  earlier?: number;
  /** The same for a payload that is served again. */
  fingerprint?: string;
}

/** What one reply of a source held. */
export interface Reading {
  messages: Message[];
  /** Drills, system tests and unusable rows: for the log only. */
  skipped: string[];
  /** Ids and names of areas that no list has. Each is logged once. */
  unknown?: string[];
}

/** A message older than this no longer sounds an alarm. */
export const FRESH_FOR = 120 * SECOND;

export function headlineOf(message: Headline): Headline {
  const { source, id, cat, type, kind, threat, known, topic, title, desc, minutes } = message;
  return { source, id, cat, type, kind, threat, known, topic, title, desc, minutes };
}

/** Live ids happen to count tenths of a microsecond since 1601. Nobody promises that. */
const ID_EPOCH_SECONDS = 11_644_473_600;

/** Rows and pushes have no number of their own, so they get the one that the live file would have given. */
export function idFromTime(time: number): string {
  return `${Math.floor(time / SECOND) + ID_EPOCH_SECONDS}0000000`;
}

/** The time that an id stands for, if it is one. `NaN` or nonsense if it is not. */
export function timeFromId(id: string): number {
  return (Number(id.slice(0, -7)) - ID_EPOCH_SECONDS) * SECOND;
}
