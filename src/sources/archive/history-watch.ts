import type { Message } from "../../alerts/message.ts";
import { HOUR, MINUTE } from "../../base/time.ts";

/** The history file lists a siren within seconds, and is polled every ten. */
const LISTED_WITHIN = MINUTE;
/** The live file repeats a siren for about 90 s, so its row can be that much older than a listing. */
const ROW_MAY_LEAD_BY = 2 * MINUTE;
/** Nearly every all-clear comes within this long of its siren. */
const GIVE_UP_AFTER = HOUR;

/** Notices a history file that answers well but has stopped growing. All times are times of day. */
export class HistoryWatch {
  /** By area key: when the live file first showed a siren that has no row yet. */
  private readonly unlisted = new Map<string, number>();
  /** By area key: the time of the latest siren's row. */
  private readonly listed = new Map<string, number>();
  private newestRow = Number.NEGATIVE_INFINITY;

  sawLive(messages: readonly Message[], now: number): void {
    for (const { key } of messages.flatMap(({ type, areas }) => (type === "alert" ? areas : []))) {
      const hasRow = (this.listed.get(key) ?? Number.NEGATIVE_INFINITY) > now - ROW_MAY_LEAD_BY;
      if (!hasRow && !this.unlisted.has(key)) this.unlisted.set(key, now);
    }
  }

  sawHistory(messages: readonly Message[], now: number): void {
    for (const { type, areas, at = now } of messages) {
      this.newestRow = Math.max(this.newestRow, at);
      if (type !== "alert" || at < now - GIVE_UP_AFTER) continue;
      for (const { key } of areas) {
        this.listed.set(key, Math.max(at, this.listed.get(key) ?? at));
        if (at > (this.unlisted.get(key) ?? at) - ROW_MAY_LEAD_BY) this.unlisted.delete(key);
      }
    }
  }

  /** When the live file showed the earliest siren whose row is overdue, if there is one. */
  overdueSince(now: number): number | undefined {
    for (const [key, at] of this.listed) if (at < now - GIVE_UP_AFTER) this.listed.delete(key);
    // A map keeps the order of insertion, so its first entry is the earliest.
    const [earliest] = this.unlisted.values();
    return earliest !== undefined && earliest <= now - LISTED_WITHIN ? earliest : undefined;
  }

  /**
   * The archive has been read up to `time`. If the history file has newer rows, it only skipped those sirens, and they
   * are settled. Otherwise it is stuck and will not bring their all-clears either, so they stay overdue.
   */
  caughtUp(time: number): void {
    for (const [key, shownAt] of this.unlisted) {
      const isCovered = shownAt <= time - LISTED_WITHIN;
      if (isCovered && (this.newestRow > shownAt || shownAt < time - GIVE_UP_AFTER)) this.unlisted.delete(key);
    }
  }
}
