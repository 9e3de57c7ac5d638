import { FRESH_FOR, type Message, timeFromId } from "../alerts/message.ts";
import { DAY, SECOND } from "../base/time.ts";

/** When a message may have been issued. Every question of order compares these. */
export interface IssueRange {
  earliest: number;
  latest: number;
}

/** A message on the engine's clock. */
export interface TimedMessage extends Omit<Message, "at" | "earlier"> {
  issued: IssueRange;
  /** Its own time, or for a live listing the time that we saw it. */
  at: number;
}

/** The live file lists a message again under new ids for about this long, our wait for the reply included. */
export const LISTED_FOR = 90 * SECOND;
/** The same by the ids alone, for a message that is not a siren. */
const NEW_IDS_FOR = 68 * SECOND;

export function isListing({ source }: Pick<Message, "source">): boolean {
  return source === "live";
}

/**
 * A row or a push was issued at its own time, and a live listing in the last 90 s. An id that reads as a time only
 * ever widens the range: an old one shows a stale cache, and one from the future shows that our clock is slow.
 * `offset` is what to add to the engine's clock for the time of day.
 */
export function timed({ at, earlier: _, ...message }: Message, now: number, offset: number): TimedMessage {
  const idTime = timeFromId(message.id) - offset;
  const hasUsableId = idTime > now - DAY && idTime < now + FRESH_FOR;
  const own = at === undefined ? now : at - offset;
  const published = hasUsableId ? idTime : own;
  const earliest = at === undefined ? Math.min(now - LISTED_FOR, published - NEW_IDS_FOR) : own;
  return { ...message, at: own, issued: { earliest, latest: Math.max(own, published) } };
}

/** True only if the message was surely issued after that time. In the same second, it was not. */
export function isKnownToFollow({ issued }: TimedMessage, time: number): boolean {
  return issued.earliest > time;
}

/** Young enough to sound an alarm. */
export function isFresh({ at }: TimedMessage, now: number): boolean {
  return now - at < FRESH_FOR;
}
