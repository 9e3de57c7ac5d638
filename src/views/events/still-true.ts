import { EVERYWHERE } from "../../areas/spelling.ts";
import { coveredBy } from "../../engine/area-rules.ts";
import { statusOf } from "../../engine/place.ts";
import type { AlertEvent, CityEvent } from "../contract.ts";
import type { Scene } from "../scene.ts";
import { endReason } from "../texts/sentence.ts";
import { eventAbout } from "./events.ts";

/** What is left to say of an event that could not be delivered in time: nothing, once it has stopped being true. */
export function stillTrue<E extends AlertEvent | CityEvent>(scene: Scene, event: E): E | undefined {
  if (event.is_test && !scene.isTest) return undefined;
  const state = event.is_test ? scene.shown : scene.real;
  const holds = (name: string): boolean => {
    const tracks = (state.areas.get(scene.catalog.ref(name).key) ?? state.areas.get(EVERYWHERE))?.tracks ?? {};
    if (event.type === "pre_alert") return tracks.rockets?.phase === "pre_alert";
    if (event.type === "alert") {
      // A call to shelter that named no threat gives way to the siren that it accompanied.
      return event.threat === "other"
        ? Object.values(tracks).some(({ phase }) => phase === "alert")
        : tracks[event.threat ?? "other"]?.phase === "alert";
    }
    return event.type !== "all_clear" || coveredBy(event).every((threat) => !tracks[threat]?.standing);
  };
  const cities = event.cities.filter(holds);
  if ("new_cities" in event) {
    const new_cities = event.new_cities.filter(holds);
    return new_cities.length > 0 ? { ...event, cities, new_cities } : undefined;
  }
  const place = scene.places.find(({ name }) => name === event.place);
  if (!place || cities.length === 0) return undefined;
  const status = statusOf(state, place);
  const { level, inForce } = status;
  if (event.reason === "all_clear" && endReason("all_clear", undefined, status) !== "all_clear") return undefined;
  // A warning that stands is told as things are now: what stood beside it may have ended, and seconds have gone.
  const own = inForce.filter(
    ({ threat, ground }) =>
      threat === (event.threat ?? "rockets") && ground.areas.some(({ name }) => cities.includes(name)),
  );
  const [retold] = event.type === level ? eventAbout(scene, place, status, own, event.type) : [];
  if (retold) return { ...event, cities, status: level, message: retold.message };
  return level === event.status ? { ...event, cities } : undefined;
}

/** A late all-clear may have a new siren behind it, of which only the sources can tell. A siren never waits. */
export function awaitsSources({ health }: Scene, { type, is_test }: AlertEvent | CityEvent): boolean {
  return (
    type === "all_clear" &&
    !is_test &&
    (health.starting || health.blind || health.sources.history?.status === "waiting")
  );
}
