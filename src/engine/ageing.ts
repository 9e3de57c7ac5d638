import { entriesOf } from "../base/collections.ts";
import { HOUR } from "../base/time.ts";
import type { AreaRecord, Rules } from "./state.ts";
import { advance } from "./transitions.ts";

/** Long enough that a row which could still set a status meets the memory of its end. */
export function memoryOf(rules: Rules): number {
  return Math.max(rules.alertExpiry, HOUR) + rules.timer;
}

export function isInForce(record: AreaRecord): boolean {
  return Object.values(record.tracks).some((track) => track.standing);
}

/** When the record next changes by itself. */
export function deadlineOf(record: AreaRecord, rules: Rules): number {
  const lapses = Object.values(record.tracks).flatMap((track) => track.standing?.until ?? []);
  const sightings = [...Object.values(record.sirenAt), record.preAlertAt ?? Number.POSITIVE_INFINITY];
  const forgetting = lapses.length > 0 ? [] : [record.touchedAt + memoryOf(rules)];
  return Math.min(...lapses, ...forgetting, Math.min(...sightings) + rules.timer);
}

/** The record as it is at `now`, or nothing once it can be forgotten. */
export function aged(record: AreaRecord, now: number, rules: Rules): AreaRecord | undefined {
  if (deadlineOf(record, rules) > now) return record;
  const tracks = { ...record.tracks };
  const over = { ...record.over };
  let { touchedAt } = record;
  for (let [threat, track] of entriesOf(record.tracks)) {
    while (track.standing && track.standing.until <= now) {
      // Its row does not say how long to stay, and must not bring it back for the default hour.
      over[threat] = Math.max(over[threat] ?? 0, track.standing.last + 1);
      touchedAt = Math.max(touchedAt, track.standing.until);
      track = advance(track, { trigger: "timeout", at: track.standing.until });
    }
    tracks[threat] = track;
  }
  const isRecent = (at: number | undefined): boolean => at !== undefined && now < at + rules.timer;
  const sirenAt = Object.fromEntries(entriesOf(record.sirenAt).filter(([, at]) => isRecent(at)));
  const preAlertAt = isRecent(record.preAlertAt) ? record.preAlertAt : undefined;
  const next = { ...record, tracks, over, sirenAt, preAlertAt, touchedAt };
  return deadlineOf(next, rules) > now ? next : undefined;
}

/** The record after "clear", pressed by hand. */
export function dismissed(record: AreaRecord, now: number): AreaRecord {
  if (!isInForce(record)) return record;
  const tracks = { ...record.tracks };
  const over = { ...record.over };
  for (const [threat, track] of entriesOf(record.tracks)) {
    tracks[threat] = advance(track, { trigger: "clear", at: now });
    if (track.standing) over[threat] = now;
  }
  return { ...record, tracks, over, sirenAt: {}, preAlertAt: undefined, touchedAt: now };
}
