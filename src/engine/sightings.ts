import type { Meaning, Message } from "../alerts/message.ts";
import { entriesOf } from "../base/collections.ts";
import { SECOND } from "../base/time.ts";
import type { AreaRecord, Seen } from "./state.ts";

export const SIREN_GAP = 60 * SECOND;
export const MESSAGE_GAP = 180 * SECOND;
/** The most by which two sources were seen to differ on the time of one siren. */
export const SOURCES_DIFFER_BY = 100 * SECOND;

/** A name for the whole country is remembered apart from an area's own: automations search for the latter. */
export function seenKey({ type, threat }: Meaning, everywhere: boolean): string {
  return `${type}:${threat ?? ""}${everywhere ? ":*" : ""}`;
}

/** A message with a time of its own, which some source has already told or gone past. */
export function isTold(seen: Seen | undefined, message: Message): boolean {
  return seen !== undefined && message.at !== undefined && message.at <= seen.last;
}

/** The same type and threat was seen a moment ago, with no other type between. */
export function isRepeat(seen: Seen | undefined, message: Message, now: number): boolean {
  if (!seen) return false;
  const at = message.at ?? now;
  if (seen.brokenAt !== undefined && at >= seen.brokenAt && !isTold(seen, message)) return false;
  // The live file lags, so its repeat of a row counts from when we heard the row, but not for ever.
  const before =
    message.at === undefined ? Math.min(seen.heardAt, seen.last + SOURCES_DIFFER_BY - SIREN_GAP) : seen.last;
  return at - before < (message.type === "alert" ? SIREN_GAP : MESSAGE_GAP);
}

export function withSighting(seen: AreaRecord["seen"], key: string, at: number, heardAt: number): AreaRecord["seen"] {
  const type = key.slice(0, key.indexOf(":") + 1);
  const next: Record<string, Seen> = {};
  let brokenAt: number | undefined;
  for (const [other, sighting] of entriesOf(seen)) {
    const differs = !other.startsWith(type);
    if (differs && sighting.last > at) brokenAt = Math.min(brokenAt ?? sighting.last, sighting.last);
    next[other] =
      differs && sighting.last <= at && sighting.brokenAt === undefined ? { ...sighting, brokenAt: at } : sighting;
  }
  if (at >= (seen[key]?.last ?? at)) next[key] = { last: at, heardAt, brokenAt };
  return next;
}
