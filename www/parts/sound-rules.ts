import type { Tone } from "../../src/features/clips/contract.ts";
import type { Entity, StatusAttributes } from "../contract.ts";
import { answersOf } from "./answers.ts";
import { isRaised, type ViewState } from "./banner.ts";

type Status = Entity<StatusAttributes>;

export interface Ring {
  tone: Tone;
  rounds: number;
  /** Of 1. */
  volume: number;
  /** A ring of the place that still sounds goes on, and this one is dropped. */
  yields?: boolean;
}

/** `stop` ends whatever is playing for the place. */
export type Cue = Ring | "stop" | undefined;

/** As for the alarms, anything older is not sounded. */
const FRESH_FOR = 120_000;
/** After a restart, the add-on may give the same siren a time that differs a little. */
const SAME_TIME_WITHIN = 2000;
/** A round of the siren's tone takes four seconds, so this is the minute for which an alarm rings by default. */
const SIREN_ROUNDS = 15;
const PRE_ALERT = "pre_alert";
/** How anything but a siren here sounds while people hide. */
export const HUSHED = { rounds: 1, volume: 0.5 };
const PRE_ALERT_IN_HIDING: Ring = { tone: "pre-alert", ...HUSHED };

export function isHiding(status: ViewState["status"]): boolean {
  if (!status || status === "hidden") return false;
  const { threats = [], other_threats = [] } = status.attributes;
  return [...threats, ...other_threats].includes("infiltration");
}

/** The soft tone would tell everyone in earshot that it is over, so it waits for every place, as a speaker's does. */
export function isAnyRaised(statuses: readonly ViewState["status"][]): boolean {
  return statuses.some((status) => {
    if (!status || status === "hidden") return false;
    return isRaised(status) || Boolean(status.attributes.other_threats?.length);
  });
}

/** What a speaker does, a row to a case. Half the volume wakes a sleeper, and does not carry outside. */
function ringFor(status: Status): Ring {
  const { is_siren, threats, place } = status.attributes;
  const volume = isHiding(status) ? 0.5 : 1;
  if (status.state !== "alert" || !is_siren)
    return isHiding(status) ? PRE_ALERT_IN_HIDING : { tone: "pre-alert", rounds: 3, volume };
  if (place !== "home") return { tone: "other-place", rounds: 3, volume };
  if (threats[0] === "infiltration") return { tone: "infiltration", rounds: 3, volume };
  // Even during an infiltration: the street's siren is sounding too.
  return { tone: "siren", rounds: SIREN_ROUNDS, volume: 1 };
}

/** Follows one place's status, and says what a screen should sound. It sees only states: a card gets no events. */
export class SoundRules {
  /** What has been seen since the status was last `ok`: for each threat and the pre-alert, when it last began. */
  private readonly began = new Map<string, number>();
  private isTest = false;
  private hasSounded = false;
  /** The status that last sounded, while its threat stands. */
  private rang: StatusAttributes | undefined;
  private areas = 0;
  private answers = 0;

  next(status: Status, now: number): Cue {
    const { state, attributes } = status;
    if (!["ok", "pre_alert", "alert"].includes(state)) return undefined;
    const testHasEnded = this.isTest && !attributes.is_test;
    if (this.isTest !== attributes.is_test) this.forget();
    this.isTest = attributes.is_test;
    const since = Date.parse(attributes.since ?? "");
    const isFresh = now - since < FRESH_FOR;
    const isAnswered = answersOf(attributes).length > this.answers;
    this.answers = answersOf(attributes).length;
    const hasGrown = attributes.cities.length > this.areas;
    this.areas = attributes.cities.length;
    if (state === "ok") return testHasEnded ? "stop" : this.onEnd(attributes, isFresh);
    const isNews = this.note(status, since);
    const { rang } = this;
    const threat = rang?.threats[0];
    const threatHasEnded = threat !== undefined && !attributes.threats.includes(threat);
    if (threatHasEnded) this.rang = undefined;
    const hasHiddenPreAlert = this.noteHiddenPreAlert(attributes, now);
    if (!isNews || !isFresh) {
      if (hasHiddenPreAlert) return { ...PRE_ALERT_IN_HIDING, yields: true };
      return testHasEnded || isAnswered || threatHasEnded ? "stop" : undefined;
    }
    this.hasSounded = true;
    this.rang = attributes;
    const ring = ringFor(status);
    if (attributes.is_test) return { ...ring, rounds: 1 };
    // Another area of my city joins the ring for the same threat.
    const joins = hasGrown && attributes.is_siren && rang?.is_siren && threat === attributes.threats[0];
    return joins ? { ...ring, yields: true } : ring;
  }

  /** False for what was seen before, as when the rockets end and an older aircraft alert shows again. */
  private note({ state, attributes }: Status, since: number): boolean {
    const kind = state === "pre_alert" ? PRE_ALERT : `${attributes.threats[0]} ${attributes.is_siren}`;
    const isLeftOver = state === "pre_alert" && since < Math.max(...this.began.values());
    const before = this.began.get(kind) ?? Number.NEGATIVE_INFINITY;
    if (isLeftOver || since <= before + SAME_TIME_WITHIN) return false;
    this.began.set(kind, since);
    return true;
  }

  /** Whether a pre-alert has just come during an infiltration, which keeps the status at `alert`. */
  private noteHiddenPreAlert({ pre_alert_since = "" }: StatusAttributes, now: number): boolean {
    const since = Date.parse(pre_alert_since);
    if (!(since > Math.max(...this.began.values()) + SAME_TIME_WITHIN)) return false;
    this.began.set(PRE_ALERT, since);
    return now - since < FRESH_FOR;
  }

  private onEnd({ reason }: StatusAttributes, isFresh: boolean): Cue {
    const wasRaised = this.began.size > 0;
    this.rang = undefined;
    this.began.clear();
    // The reason may still come: another threat's alert stands, or the add-on has just restarted.
    if (!reason) return wasRaised ? "stop" : undefined;
    const isAllClear = reason === "all_clear" && this.hasSounded && isFresh;
    this.hasSounded = false;
    if (isAllClear) return { tone: "all-clear", rounds: 1, volume: 1 };
    return wasRaised ? "stop" : undefined;
  }

  private forget(): void {
    this.began.clear();
    this.hasSounded = false;
    this.rang = undefined;
  }
}
