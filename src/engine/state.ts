import type { Headline } from "../alerts/message.ts";
import type { Threat } from "../alerts/threats.ts";
import type { AreaRef } from "../areas/area.ts";

/** The options that the engine needs, in milliseconds. */
export interface Timings {
  timer: number;
  alertExpiry: number;
  historyDepth: number;
}

export const END_REASONS = ["all_clear", "expired", "cleared"] as const;
export type EndReason = (typeof END_REASONS)[number];

/** What an area keeps a status for: each threat, and a pre-alert. */
export type Concern = Threat | "pre_alert";
export type ByConcern<T> = Readonly<Partial<Record<Concern, T>>>;

/** An alert or a pre-alert that is in force. */
export interface ActiveAlert {
  readonly headline: Headline;
  /** When its latest siren began. The countdown starts here. Being listed again does not move it. */
  readonly since: number;
  /** When we heard of that siren. For a row, this is later than `since`. */
  readonly heardAt: number;
  /** When we raised the status. A second siren does not move it. */
  readonly raisedAt: number;
  /** The latest time at which a message about it may have been issued. An all-clear must be later. */
  readonly lastIssued: number;
  /** The history row of the last siren that people were told of, once such a row has come. */
  readonly rowAt?: number;
  /** When it lapses, if no all-clear comes. */
  readonly until: number;
  /** It comes from an order that did not say why, such as "enter the protected space". */
  readonly namesNoThreat: boolean;
}

/** How an alert or a pre-alert came to an end. */
export interface Ending extends Pick<ActiveAlert, "raisedAt" | "lastIssued" | "namesNoThreat"> {
  readonly reason: EndReason;
  readonly at: number;
  /** When we heard of it. For a row, this is later than `at`. */
  readonly heardAt: number;
}

/** "Come out, but keep near the shelter". */
export interface StayNear {
  /** The latest time at which it may have been issued. An older all-clear does not lift it. */
  readonly issued: number;
  readonly until: number;
  readonly hasLapsed: boolean;
}

/** The last time that a message of one kind and threat named the area. */
export interface Sighting {
  /** A row's or push's own time, or when the live file listed it. */
  readonly at: number;
  readonly heardAt: number;
  /** Only a name for the whole country has covered the area. */
  readonly isNationwide?: boolean;
}

/** Never changed in place, so the hundreds of areas that a barrage treats alike share one object. */
export interface AreaState {
  readonly active: ByConcern<ActiveAlert>;
  readonly endings: ByConcern<Ending>;
  /** What was issued before this time is over, however late its row reaches us. */
  readonly overBefore: ByConcern<number>;
  readonly stayNear?: StayNear;
  /** By `kind:threat`. They tell news from a repeat. */
  readonly sightings: Readonly<Record<string, Sighting>>;
  /** The binary sensors are on for `timer` from these times. */
  readonly sensorsFrom: ByConcern<number>;
  readonly updatedAt: number;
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

/** One place's alert was dismissed by hand. The areas keep it, since another place may share them. */
export interface Dismissal {
  readonly place: string;
  readonly at: number;
  /** The keys of the areas that the place had then. */
  readonly keys: readonly string[];
}

/** Times are on a steady clock that no change of the machine's time can move. */
export interface State {
  /** By area key. An area with no state of its own has the whole country's. */
  readonly areas: ReadonlyMap<string, AreaState>;
  /** For areas cleared by hand, their state as if they had not been: a hole in the public map would show where I live. */
  readonly official: ReadonlyMap<string, AreaState>;
  /** At most one for each place. */
  readonly dismissals?: readonly Dismissal[];
  readonly names: ReadonlyMap<string, string>;
  /** When each payload was first handled, by its fingerprint. */
  readonly handled: ReadonlyMap<string, number>;
  readonly window?: Window;
  readonly windowSeenAt: number;
  readonly previous?: Window;
  /** Oldest first. */
  readonly history: readonly HistoryBatch[];
  /** Nothing lapses in any area before this. */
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

export const QUIET_AREA: AreaState = {
  active: {},
  endings: {},
  overBefore: {},
  sightings: {},
  sensorsFrom: {},
  updatedAt: 0,
};
