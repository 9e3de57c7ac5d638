import { alertsIn, areaOf } from "../engine/area-state.ts";
import { instructionOf } from "../engine/instruction.ts";
import { type PlaceStatus, statusOf } from "../engine/place-status.ts";
import { concernsEndedBy } from "../engine/rules/all-clears.ts";
import type { AreaState } from "../engine/state.ts";
import { eventAbout } from "./city-events.ts";
import type { AlertEvent, CityEvent } from "./contract.ts";
import { placeNamed, type Snapshot } from "./snapshot.ts";

function holdsIn(area: AreaState, { type, threat }: AlertEvent | CityEvent, postedAt: number): boolean {
  if (type === "pre_alert") return area.active.pre_alert !== undefined && area.active.rockets === undefined;
  if (type === "all_clear") return concernsEndedBy({ threat }, area).every((concern) => !area.active[concern]);
  if (type !== "alert") return true;
  // A call to shelter that named no threat gives way to the siren that it accompanied.
  if (threat === "other") return alertsIn(area).length > 0;
  // An alert that was raised anew since then has an event of its own. Both together would wake people twice.
  return alertsIn(area).some(([inForce, { raisedAt }]) => inForce === threat && raisedAt <= postedAt);
}

/** Whether an event that is not told afresh would now give a wrong instruction. */
function isOutdated(event: CityEvent, status: PlaceStatus): boolean {
  if (status.level !== event.status) return true;
  if (
    event.reason === "all_clear" &&
    (status.unfollowed.length > 0 || (status.ending?.reason ?? "all_clear") !== "all_clear")
  )
    return true;
  const instruction = instructionOf(status);
  return event.type !== "pre_alert" && Boolean(event.instruction && instruction) && event.instruction !== instruction;
}

/** What is left to say of an event that could not be delivered in time: nothing, once it has stopped being true. */
export function stillTrue<E extends AlertEvent | CityEvent>(
  snapshot: Snapshot,
  event: E,
  postedAt = Number.POSITIVE_INFINITY,
): E | undefined {
  if (event.is_test && !snapshot.isTest) return undefined;
  const state = event.is_test ? snapshot.shown : snapshot.real;
  const holds = (name: string): boolean => holdsIn(areaOf(state, snapshot.catalog.ref(name).key), event, postedAt);
  const cities = event.cities.filter(holds);
  if ("new_cities" in event) {
    const new_cities = event.new_cities.filter(holds);
    return new_cities.length > 0 ? { ...event, cities, new_cities } : undefined;
  }
  const place = placeNamed(snapshot, event.place);
  if (!place || cities.length === 0) return undefined;
  const status = statusOf(state, place);
  // A warning that stands is told as things are now: what stood beside it may have ended, and seconds have gone.
  const own = status.inForce.filter(
    ({ concern, part }) =>
      concern === (event.threat ?? "pre_alert") && part.areas.some(({ name }) => cities.includes(name)),
  );
  const [retold] = event.type === status.level ? eventAbout(snapshot, place, status, own, event.type) : [];
  if (retold) {
    const { instruction, message, shelter_seconds } = retold;
    // The event of the area that sounded first may have been dropped, so this one must stand by itself.
    return { ...event, cities, status: status.level, instruction, message, shelter_seconds, adds_area: undefined };
  }
  return isOutdated(event, status) ? undefined : { ...event, cities };
}

/** A late all-clear may have a new siren behind it, of which only the sources can tell. A siren never waits. */
export function awaitsSources(
  { health, unconfirmedUpTo }: Snapshot,
  { type, is_test }: AlertEvent | CityEvent,
  isCaughtUp = unconfirmedUpTo === undefined,
): boolean {
  if (type !== "all_clear" || is_test) return false;
  const { live, history, tzofar } = health.sources;
  if (health.starting || health.blind || history?.status === "waiting") return true;
  // Files that will not answer must not keep people in the shelter. From abroad, only Tzofar ever does.
  const hasOnlyTzofar = tzofar?.status === "ok" && live?.status === "failing" && history?.status === "failing";
  return !isCaughtUp && !health.historyIsBroken && !hasOnlyTzofar;
}
