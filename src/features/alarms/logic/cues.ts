import { FRESH_FOR } from "../../../alerts/message.ts";
import { MINUTE, SECOND } from "../../../base/time.ts";
import { follows } from "../../../engine/place.ts";
import { type InForce, statusOf } from "../../../engine/place-status.ts";
import type { CityEvent, PlaceState, Threat } from "../../../status/contract.ts";
import { placeNamed, type Snapshot } from "../../../status/snapshot.ts";
import type { Update } from "../../../status/update.ts";
import type { Alarm } from "./alarm.ts";

/** `stay` is an order to stay that raises the status. `end` is any end, even one that leaves something standing. */
export const CUE_KINDS = ["siren", "pre_alert", "stay", "notice", "end"] as const;

/** A place's news, kept for as long as it may still ring a device: Core may be down, or an alarm may arrive late. */
export interface Cue {
  kind: (typeof CUE_KINDS)[number];
  event: CityEvent;
  /** What an alarm's `threats` is compared with. Null concerns every alarm. */
  threat: Threat | null;
  heardAt: number;
  until: number;
  /** The devices that have been dealt with, whether they rang or had no part in it. */
  done: string[];
  /** The devices whose fault has been reported. They still ring if they come back in time. */
  unreachable: string[];
}

/** People wait in a shelter for an end, so it outlasts a slow restart of Core. */
const END_KEEPS_FOR = 10 * MINUTE;
/** A history row may be all but stale when we hear of it. */
const KEEPS_AT_LEAST = 5 * SECOND;
const SEVERITY: Record<PlaceState, number> = { unknown: 0, ok: 0, pre_alert: 1, alert: 2 };

export const wakes = ({ kind }: Cue): boolean => kind !== "notice" && kind !== "end";

/** What is in force of the event's own threat, newest first. */
export function inForceFor(snapshot: Snapshot, { place: name, threat }: CityEvent): InForce[] {
  const place = placeNamed(snapshot, name);
  return place ? statusOf(snapshot.shown, place).inForce.filter(({ concern }) => concern === threat) : [];
}

function kindOf({ type, status, place: name }: CityEvent, before: Snapshot | undefined): Cue["kind"] {
  if (type === "alert") return "siren";
  if (type === "pre_alert") return "pre_alert";
  if (type !== "notice") return "end";
  const place = before && placeNamed(before, name);
  const level = before && place ? statusOf(before.shown, place).level : "ok";
  return SEVERITY[status] > SEVERITY[level] ? "stay" : "notice";
}

function threatOf(event: CityEvent, kind: Cue["kind"], own: InForce | undefined): Threat | null {
  // The end of what an alarm rang for may come under another threat's name.
  if (kind === "end") return null;
  if (kind === "pre_alert") return "rockets";
  // "Enter the protected space", with no reason given, could be for any threat.
  return own?.alert.namesNoThreat ? null : event.threat;
}

/** `before` is the snapshot of the update before this one. */
export function cuesOf({ snapshot, cityEvents, news }: Update, before: Snapshot | undefined): Cue[] {
  return cityEvents.map((event) => {
    const kind = kindOf(event, before);
    const [own] = inForceFor(snapshot, event);
    // With no news, someone has driven into a standing alert. For them it begins now.
    const began = kind === "siren" && news.length > 0 ? (own?.alert.since ?? snapshot.now) : snapshot.now;
    const until = Math.max(began + (kind === "end" ? END_KEEPS_FOR : FRESH_FOR), snapshot.now + KEEPS_AT_LEAST);
    return { kind, event, threat: threatOf(event, kind, own), heardAt: snapshot.now, until, done: [], unreachable: [] };
  });
}

/** Whether an alarm of the cue's place rings for it. */
export function wants(alarm: Alarm, { kind, threat, event }: Cue): boolean {
  if (event.is_test && !alarm.tests) return false;
  if (kind === "pre_alert" && !alarm.preAlerts) return false;
  return threat === null || follows(alarm, threat);
}
