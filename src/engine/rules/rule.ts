import type { Headline } from "../../alerts/message.ts";
import type { TimedMessage } from "../issued.ts";
import type { AreaState, Timings } from "../state.ts";
import type { Timeline } from "./timeline.ts";

export interface RuleContext {
  message: TimedMessage;
  /** The message without its areas. It is what the state keeps. */
  headline: Headline;
  now: number;
  /** The message names the whole country. */
  isNationwide: boolean;
  /** If this very payload was handled before: when. */
  handledAt?: number;
  timings: Timings;
}

/** What one message does to one area. */
export interface Outcome {
  area: AreaState;
  /** The people there are told. */
  isNews?: boolean;
  /** It holds the window open, from this time. */
  holdsWindowFrom?: number;
  /** The message is not true of this area, so events must not name it. */
  isLeftOut?: boolean;
}

export interface Rule {
  /** What it says, in one sentence. `replay --explain` and the docs show it. */
  says: string;
  /** The rule at work. This is its test, and its example in the docs. */
  timeline: Timeline;
  /** Gives nothing if the rule does not apply, and the next one is asked. */
  apply(area: AreaState, context: RuleContext): Outcome | undefined;
}
