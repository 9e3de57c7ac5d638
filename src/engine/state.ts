import type { Headline } from "../alerts/message.ts";
import type { Threat } from "../alerts/threats.ts";
import type { AreaRef } from "../areas/area.ts";

/** All in milliseconds. */
export interface Rules {
  timer: number;
  alertExpiry: number;
  historyDepth: number;
}

export type Phase = "ok" | "pre_alert" | "alert";
export type EndReason = "all_clear" | "expired" | "cleared";

/** A pre-alert or an alert that is in force. */
export interface Standing {
  readonly headline: Headline;
  /** When it was last news: the countdown starts here. */
  readonly since: number;
  /** How long after `since` that news reached us. */
  readonly lag: number;
  /** When a new payload last named it. No all-clear from before this ends it. */
  readonly last: number;
  readonly until: number;
  /** When we first heard of it. A later siren does not move this. */
  readonly heardAt: number;
  /** The highest id of a live payload that named it. */
  readonly liveId?: string;
  /** The latest time, by the Command's clock, of a message that named it. */
  readonly issuedAt?: number;
  /** `until` comes from an instruction, not from `alert_expiry`. */
  readonly instructed: boolean;
  /** A call to shelter that named no threat. The siren that it accompanies takes its place. */
  readonly vague: boolean;
}

/** What an all-clear must be later than. */
export type LastWord = Pick<Standing, "last" | "liveId" | "issuedAt">;

export interface End {
  readonly reason: EndReason;
  readonly at: number;
  /** When we heard of it, which for a row is later than `at`. */
  readonly heardAt?: number;
  /** What ended, with when we first heard of that. */
  readonly of?: LastWord & { readonly phase: Phase; readonly heardAt: number };
}

/** One area's status for one threat. A pre-alert is kept under rockets. */
export interface Track {
  readonly phase: Phase;
  readonly standing?: Standing;
  /** A pre-alert that came during the alert, and shows if it outlasts it. */
  readonly held?: Standing;
  readonly end?: End;
}

/** The last sighting of one type and threat. */
export interface Seen {
  readonly last: number;
  readonly heardAt: number;
  /** When another type came after it. */
  readonly brokenAt?: number;
}

/** Never changed in place, so the hundreds of areas that a barrage treats alike share one record. */
export interface AreaRecord {
  readonly tracks: Readonly<Partial<Record<Threat, Track>>>;
  readonly seen: Readonly<Record<string, Seen>>;
  /** What began before this time is over, however late we hear of it. */
  readonly over: Readonly<Partial<Record<Threat | "general", number>>>;
  /** The sightings that keep the binary sensors on. */
  readonly sirenAt: Readonly<Partial<Record<Threat, number>>>;
  readonly preAlertAt?: number;
  readonly touchedAt: number;
}

export interface WindowEntry {
  readonly headline: Headline;
  readonly at: number;
  readonly areas: readonly AreaRef[];
}

export interface Window {
  readonly latest: Headline;
  readonly changedAt: number;
  readonly count: number;
  /** Oldest first. An area is listed once for each title. */
  readonly entries: readonly WindowEntry[];
}

/** The sirens that one message added to the history. */
export type HistoryBatch = WindowEntry;

/** Times are on a steady clock that no change of the machine's time can move. */
export interface State {
  /** An area with no record of its own has the whole country's. */
  readonly areas: ReadonlyMap<string, AreaRecord>;
  /** For areas that were cleared by hand, the record as if they had not been: a hole in the public map would show where I live. */
  readonly official: ReadonlyMap<string, AreaRecord>;
  readonly names: ReadonlyMap<string, string>;
  /** When each payload was first handled. */
  readonly handled: ReadonlyMap<string, number>;
  readonly window?: Window;
  readonly windowSeenAt: number;
  readonly previous?: Window;
  /** Oldest first. */
  readonly history: readonly HistoryBatch[];
  /** No area needs a look before this. */
  readonly wakeAt: number;
}

export const EMPTY_STATE: State = {
  areas: new Map(),
  official: new Map(),
  names: new Map(),
  handled: new Map(),
  windowSeenAt: 0,
  history: [],
  wakeAt: 0,
};

export const BLANK_RECORD: AreaRecord = { tracks: {}, seen: {}, over: {}, sirenAt: {}, touchedAt: 0 };
