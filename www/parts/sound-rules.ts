import type { Tone } from "../../src/features/alarms/logic/tones.ts";
import type { Entity, StatusAttributes } from "../contract.ts";
import { answersOf } from "./answers.ts";
import type { ViewState } from "./banner.ts";

type Status = Entity<StatusAttributes>;

/** `stop` ends whatever is playing for the place. */
export type Cue = Tone | "stop" | undefined;

/** As for the alarms, anything older is not sounded. */
const FRESH_FOR = 120_000;
/** After a restart, the add-on may give the same siren a time that differs a little. */
const SAME_TIME_WITHIN = 2000;

/** Any sound would give away people who are hiding. */
export function isHiding(status: ViewState["status"]): boolean {
  if (!status || status === "hidden") return false;
  const { threats = [], other_threats = [] } = status.attributes;
  return [...threats, ...other_threats].includes("infiltration");
}

/** The soft tone would tell everyone in earshot that it is over, so it waits for every place, as a speaker's does. */
export function isAnyRaised(statuses: readonly ViewState["status"][]): boolean {
  return statuses.some((status) => {
    if (!status || status === "hidden") return false;
    return status.state === "alert" || status.state === "pre_alert" || Boolean(status.attributes.other_threats?.length);
  });
}

function toneFor({ state, attributes }: Status): Tone {
  if (state !== "alert" || !attributes.is_siren) return "pre-alert";
  return attributes.place === "home" ? "siren" : "other-place";
}

/** Follows one place's status, and says what a screen should sound. It sees only states: a card gets no events. */
export class SoundRules {
  /** What has been seen since the status was last `ok`: for each threat and the pre-alert, when it last began. */
  private readonly began = new Map<string, number>();
  private isTest = false;
  private hasSounded = false;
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
    if (state === "ok") return testHasEnded ? "stop" : this.onEnd(attributes, isFresh);
    const isNews = this.note(status, since);
    if (isHiding(status)) return "stop";
    if (!isNews || !isFresh) return testHasEnded || isAnswered ? "stop" : undefined;
    this.hasSounded = true;
    return toneFor(status);
  }

  /** False for what was seen before, as when the rockets end and an older aircraft alert shows again. */
  private note({ state, attributes }: Status, since: number): boolean {
    const kind = `${attributes.threats[0]} ${attributes.is_siren}`;
    const isLeftOver = state === "pre_alert" && since < Math.max(...this.began.values());
    const before = this.began.get(kind) ?? Number.NEGATIVE_INFINITY;
    if (isLeftOver || since <= before + SAME_TIME_WITHIN) return false;
    this.began.set(kind, since);
    return true;
  }

  private onEnd({ reason }: StatusAttributes, isFresh: boolean): Cue {
    const wasRaised = this.began.size > 0;
    this.began.clear();
    // The reason may still come: another threat's alert stands, or the add-on has just restarted.
    if (!reason) return wasRaised ? "stop" : undefined;
    const isAllClear = reason === "all_clear" && this.hasSounded && isFresh;
    this.hasSounded = false;
    if (isAllClear) return "all-clear";
    return wasRaised ? "stop" : undefined;
  }

  private forget(): void {
    this.began.clear();
    this.hasSounded = false;
  }
}
