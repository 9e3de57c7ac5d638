import { FRESH_FOR } from "../../../alerts/message.ts";
import { MINUTE, SECOND } from "../../../base/time.ts";
import { areaOf } from "../../../engine/area-state.ts";
import type { InForce } from "../../../engine/place-status.ts";
import type { CityEvent, PlaceState, Threat } from "../../../status/contract.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { awaitsSources, stillTrue } from "../../../status/still-true.ts";
import type { Update } from "../../../status/update.ts";
import type { AlarmEvent, AlarmState } from "./state.ts";
import { statusAt } from "./world.ts";

/** People wait in a shelter for an end, so it outlasts a slow restart of Core. It also outlasts the longest ring. */
const KEPT_FOR = 10 * MINUTE;
/** A history row may be all but stale when we hear of it. */
const KEPT_AT_LEAST = 5 * SECOND;
/** For this long, an event that nothing has followed is told in its own words. */
const AS_HEARD_FOR = 2 * SECOND;
const JOINS_WITHIN = MINUTE;
const SEVERITY: Record<PlaceState, number> = { unknown: 0, ok: 0, pre_alert: 1, alert: 2 };

export const wakes = ({ kind }: Pick<AlarmEvent, "kind">): boolean => kind !== "notice" && kind !== "end";

/** A test that timed out or was dismissed. Its sentence would speak of an alert that never was. */
export const isEndOfTest = ({ is_test, type }: CityEvent): boolean =>
  is_test && (type === "expired" || type === "cleared");

function kindOf({ type, status }: CityEvent, before: PlaceState): AlarmEvent["kind"] {
  if (type === "alert") return "siren";
  if (type === "pre_alert") return "pre_alert";
  if (type !== "notice") return "end";
  return SEVERITY[status] > SEVERITY[before] ? "stay" : "notice";
}

function threatOf(event: CityEvent, kind: AlarmEvent["kind"], own: InForce | undefined): Threat | null {
  // The end of what an alarm rang for may come under another threat's name.
  if (kind === "end") return null;
  if (kind === "pre_alert") return "rockets";
  // "Enter the protected space", with no reason given, could be for any threat.
  return own?.alert.namesNoThreat ? null : event.threat;
}

/** `before` is the snapshot of the update before this one. */
export function alarmEventsOf({ snapshot, cityEvents, news }: Update, before: Snapshot | undefined): AlarmEvent[] {
  const { now } = snapshot;
  return cityEvents.map((event) => {
    const levelBefore = (before && statusAt(before, event.place)?.level) ?? "ok";
    const kind = kindOf(event, levelBefore);
    const status = statusAt(snapshot, event.place);
    const own = status?.inForce.find(({ concern }) => concern === (event.threat ?? "pre_alert"));
    const soundedAt = own?.alert.since ?? now;
    // With no news, someone has driven into a standing alert. For them it begins now.
    const began = kind === "siren" && news.length > 0 ? soundedAt : now;
    return {
      kind,
      event,
      threat: threatOf(event, kind, own),
      heardAt: now,
      soundedAt,
      until: Math.max(began + (kind === "end" ? KEPT_FOR : FRESH_FOR), now + KEPT_AT_LEAST),
      isUnderAlert: [levelBefore, event.status].includes("alert") || Boolean(status?.unfollowed.length),
      conditions: {},
      progress: {},
    };
  });
}

const isAlike = (a: AlarmEvent, b: AlarmEvent): boolean =>
  a.kind === b.kind && a.event.threat === b.event.threat && a.event.is_test === b.event.is_test && !a.testOf;

/** Another area of the place joins the ring of each device that is still sounding. */
function join(added: AlarmEvent, earlier: AlarmEvent): void {
  const { heardAt, event } = added;
  const hasNewArea = event.cities.some((city) => !earlier.event.cities.includes(city));
  if (added.kind !== "siren" || earlier.event.place !== event.place || !hasNewArea) return;
  for (const [device, progress] of Object.entries(earlier.progress)) {
    if (heardAt >= progress.endsAt || heardAt - progress.startedAt >= JOINS_WITHIN) continue;
    added.progress[device] = progress;
    for (const [alarm, passed] of Object.entries(earlier.conditions)) if (passed) added.conditions[alarm] = true;
  }
}

/** A position that comes back into an alert brings a siren that some devices have had. They do not begin again. */
function resume(added: AlarmEvent, earlier: AlarmEvent): void {
  const isSameSiren =
    (added.soundedAt ?? 0) <= earlier.heardAt && added.event.cities.some((city) => earlier.event.cities.includes(city));
  if (!isSameSiren) return;
  for (const [device, progress] of Object.entries(earlier.progress)) {
    if (progress.rounds > 0) added.progress[device] = progress;
  }
}

/** Whether an event leaves an earlier one with nothing to say. */
function outdates(added: AlarmEvent, old: AlarmEvent): boolean {
  const { place, is_test, reason } = added.event;
  if (old.event.is_test && !is_test) return wakes(added);
  if (old.event.place !== place || old.event.is_test !== is_test) return false;
  if (wakes(added)) return old.kind === "end";
  return added.kind === "end" && reason !== null && old.kind !== "notice";
}

/** `isNews` is false when no message brought the event, but a place that moved. */
export function addEvent(state: AlarmState, added: AlarmEvent, isNews: boolean): void {
  for (const earlier of state.events)
    if (wakes(added) && isAlike(earlier, added)) (isNews ? join : resume)(added, earlier);
  state.events = [...state.events.filter((old) => !outdates(added, old)), added];
}

/** A pre-alert that came under a standing rocket alert holds until its own siren comes. */
function warnsOfNextWave(snapshot: Snapshot, { kind, event, heardAt }: AlarmEvent): boolean {
  const { shown, catalog } = snapshot;
  if (kind !== "pre_alert" || statusAt(snapshot, event.place)?.level !== "alert") return false;
  return event.cities.some((city) => {
    const { pre_alert, rockets } = areaOf(shown, catalog.ref(city).key).active;
    return pre_alert !== undefined && rockets !== undefined && rockets.heardAt < heardAt;
  });
}

/** The event as things are now. Undefined once it has stopped being true. */
export function retell(snapshot: Snapshot, state: AlarmState, heard: AlarmEvent): CityEvent | undefined {
  const { event, heardAt, testOf } = heard;
  if (testOf) return snapshot.now >= heardAt && snapshot.now < heard.until ? event : undefined;
  if (isEndOfTest(event)) return event;
  const isLatest = state.events.findLast((other) => other.event.place === event.place) === heard;
  const isAsHeard = snapshot.now - heardAt < AS_HEARD_FOR && statusAt(snapshot, event.place)?.level === event.status;
  return (isLatest && isAsHeard) || warnsOfNextWave(snapshot, heard) ? event : stillTrue(snapshot, event);
}

/** An all-clear that had to wait may have a new siren behind it, of which only the sources can tell. */
export function isOnHold(snapshot: Snapshot, { event, heardAt }: AlarmEvent): boolean {
  const isAsHeard = snapshot.now - heardAt < AS_HEARD_FOR && heardAt > (snapshot.unconfirmedUpTo ?? 0);
  return !isAsHeard && awaitsSources(snapshot, event);
}

/** A siren is kept while it stands in one of its areas: a phone may come back, or be told of it late. */
export function isWorthKeeping(snapshot: Snapshot, heard: AlarmEvent): boolean {
  const { event, heardAt, until } = heard;
  if (heard.testOf) return snapshot.now < until && !snapshot.stopped;
  if (event.is_test && (snapshot.stopped || !snapshot.isTest))
    return isEndOfTest(event) && snapshot.now < heardAt + MINUTE;
  if (snapshot.now < heardAt + KEPT_FOR) return true;
  const stands = (city: string): boolean => {
    const alert = areaOf(snapshot.real, snapshot.catalog.ref(city).key).active[event.threat ?? "pre_alert"];
    return alert !== undefined && alert.since <= heardAt;
  };
  return wakes(heard) && event.cities.some(stands);
}
