import { SIREN_INSTRUCTIONS } from "../alerts/instructions.ts";
import { namesNoThreat } from "../alerts/meaning.ts";
import { FRESH_FOR, type Headline } from "../alerts/message.ts";
import type { Watched } from "../areas/coverage.ts";
import { Coverage } from "../areas/coverage.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { unique } from "../base/collections.ts";
import { isoTime } from "../base/time.ts";
import { concernOf } from "../engine/area-state.ts";
import { instructionOn, type Occasion, reasonOn } from "../engine/instruction.ts";
import { follows, type Place } from "../engine/place.ts";
import { type InForce, type PlaceStatus, statusOf, wasInForceAt } from "../engine/place-status.ts";
import type { News } from "../engine/receive.ts";
import { concernsEndedBy } from "../engine/rules/all-clears.ts";
import type { Concern } from "../engine/state.ts";
import type { CityEvent } from "./contract.ts";
import { phaseOf } from "./phase.ts";
import { oneMoreArea } from "./place-rules.ts";
import { shelterSeconds } from "./shelter-time.ts";
import type { Snapshot } from "./snapshot.ts";
import { sentence } from "./texts/sentence.ts";

/** An order to stay, where no alert stood, must wake people as a pre-alert does. */
function isRaisedByOrder({ now }: Snapshot, { level, inForce }: PlaceStatus, { kind }: Headline): boolean {
  if (kind !== "stay" || level !== "alert") return false;
  return inForce.every(({ alert }) => alert.headline.kind === "stay" && alert.raisedAt === now);
}

function cityEvent(
  snapshot: Snapshot,
  place: Place,
  status: PlaceStatus,
  occasion: Occasion,
  areas: readonly Watched[],
  /** For `message` to name in place of `areas`. */
  added?: readonly Watched[],
): CityEvent {
  const { type, headline } = occasion;
  const own = status.inForce.find(({ concern }) => concern === headline.threat);
  const elapsed = snapshot.now - (own?.alert.since ?? snapshot.now);
  const instruction = instructionOn(occasion, status);
  const reason = reasonOn(occasion, status);
  const besides =
    added &&
    status.inForce
      .filter(({ concern }) => concern === headline.threat)
      .flatMap(({ part }) => part.areas)
      .filter((area) => !added.includes(area));
  const isOtherSiren = type === "alert" && headline.threat !== "rockets";
  return {
    place: place.name,
    type,
    phase: isRaisedByOrder(snapshot, status, headline) ? "pre_alert" : phaseOf({ type, status: status.level, reason }),
    threat: headline.threat,
    status: status.level,
    instruction,
    reason,
    cities: unique(areas.map(({ name }) => name)),
    title: headline.title,
    description: type === "expired" || type === "cleared" ? "" : headline.desc,
    message: sentence(snapshot, {
      type,
      headline,
      place,
      status,
      instruction,
      reason,
      elapsed,
      areas: added ?? areas,
      besides,
    }),
    shelter_seconds: shelterSeconds(snapshot, areas, isOtherSiren ? SIREN_INSTRUCTIONS.other : instruction),
    timestamp: isoTime(snapshot.now + snapshot.offset),
    is_test: snapshot.isTest,
    source: headline.source,
  };
}

/** A place follows only rockets, and their all-clear came during an infiltration. Its people wait for that to end too. */
function isWaitingFor({ ending, parts }: PlaceStatus, concern: Concern): boolean {
  return parts.some(({ state }) => {
    const other = state.endings[concern];
    return ending && other && wasInForceAt(other, ending);
  });
}

/** Whether a place that follows only some threats is told of this message. */
function isForPlace(place: Place, status: PlaceStatus, headline: Headline, now: number): boolean {
  if (headline.type !== "all_clear") {
    return headline.kind === "notice" || namesNoThreat(headline) || follows(place, concernOf(headline));
  }
  if (status.ending?.heardAt === now) return true;
  return concernsEndedBy(headline).some((concern) => follows(place, concern) || isWaitingFor(status, concern));
}

/** One for each place that the news touches. */
export function cityEventsFor(snapshot: Snapshot, news: News): CityEvent[] {
  const { headline, areas, touched } = news;
  return snapshot.places.flatMap((place) => {
    const status = statusOf(snapshot.shown, place);
    if (!status.parts.some(({ key }) => touched.has(key)) || !isForPlace(place, status, headline, snapshot.now))
      return [];
    const named = new Set(areas.map(({ key }) => key));
    const parts = status.parts.filter(({ key }) => named.has(key) || named.has(EVERYWHERE) || touched.has(key));
    const listed = parts.flatMap((part) => part.areas);
    const addsArea = oneMoreArea.applies(snapshot, status, news);
    // The live file goes on listing a siren for longer than most countdowns run.
    const isPartlyNew = headline.type === "alert" && parts.some(({ key }) => !touched.has(key));
    const added =
      addsArea || isPartlyNew ? parts.flatMap((part) => (touched.has(part.key) ? part.areas : [])) : undefined;
    const event = cityEvent(snapshot, place, status, { type: headline.type, headline }, listed, added);
    return [addsArea ? { ...event, adds_area: true } : event];
  });
}

/** An event that no message brought, about what is or was in force. Nothing if the list is empty. */
export function eventAbout(
  snapshot: Snapshot,
  place: Place,
  status: PlaceStatus,
  inForce: readonly InForce[],
  type?: CityEvent["type"],
): CityEvent[] {
  const headline = inForce[0]?.alert.headline;
  const areas = inForce.flatMap(({ part }) => part.areas);
  return headline ? [cityEvent(snapshot, place, status, { type: type ?? headline.type, headline }, areas)] : [];
}

/** One for each place whose status has come down with no all-clear. */
export function endEvents(before: Snapshot, snapshot: Snapshot, type: "expired" | "cleared"): CityEvent[] {
  return snapshot.places.flatMap((place) => {
    const was = statusOf(before.shown, place);
    if (was.inForce.length + was.unfollowed.length === 0) return [];
    const status = statusOf(snapshot.shown, place);
    const awaited =
      status.unfollowed.length === 0 ? was.unfollowed.filter(({ concern }) => isWaitingFor(status, concern)) : [];
    const ended = status.level === was.level ? awaited : was.inForce;
    // What lapsed long ago, while we were not running, is not news.
    const isRecent = ended.some(({ alert }) => snapshot.now - alert.until < FRESH_FOR);
    return isRecent ? eventAbout(snapshot, place, status, ended, type) : [];
  });
}

/** One for each place that has come into an area under alert. Leaving one tells nothing: it is not an all-clear. */
export function arrivalEvents(before: Snapshot, snapshot: Snapshot): CityEvent[] {
  return snapshot.places.flatMap((place) => {
    // A place that was just added on the page has watched nothing so far.
    const old = before.places.find(({ name }) => name === place.name) ?? { ...place, coverage: new Coverage() };
    if (old === place) return [];
    const was = statusOf(snapshot.shown, old);
    const status = statusOf(snapshot.shown, place);
    if (was.level === "alert" && status.level === "pre_alert") return [];
    const isNew = ({ concern }: InForce): boolean => !was.inForce.some((other) => other.concern === concern);
    // A place that was only just located did not arrive: it is told of a siren only if that is still fresh.
    const isDue = ({ alert }: InForce): boolean =>
      place.movedAt !== old.movedAt || snapshot.now - alert.since < FRESH_FOR;
    return eventAbout(
      snapshot,
      place,
      status,
      status.inForce.filter((item) => isNew(item) && isDue(item)),
    );
  });
}

/** Adds an event for each place whose dismissed alert is back, if the message was no news and so told it nothing. */
export function withRevivals(before: Snapshot, snapshot: Snapshot, events: CityEvent[]): CityEvent[] {
  if (before.shown.dismissals === snapshot.shown.dismissals) return events;
  const revivals = snapshot.places.flatMap((place) => {
    const isTold = events.some((event) => event.place === place.name);
    const wasDismissed = before.shown.dismissals?.some((dismissal) => dismissal.place === place.name);
    if (isTold || !wasDismissed || statusOf(before.shown, place).level === "alert") return [];
    const status = statusOf(snapshot.shown, place);
    return status.level === "alert" ? eventAbout(snapshot, place, status, status.inForce) : [];
  });
  return [...events, ...revivals];
}
