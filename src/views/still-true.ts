import { EVERYWHERE } from "../areas/spelling.ts";
import { coveredBy } from "../engine/area-rules.ts";
import { statusOf } from "../engine/place.ts";
import type { AlertEvent, CityEvent } from "./contract.ts";
import type { Scene } from "./scene.ts";

/** What is left to say of an event that could not be delivered in time: nothing, once it has stopped being true. */
export function stillTrue<E extends AlertEvent | CityEvent>(scene: Scene, event: E): E | undefined {
  if (event.is_test && !scene.isTest) return undefined;
  const state = event.is_test ? scene.shown : scene.real;
  const holds = (name: string): boolean => {
    const tracks = (state.areas.get(scene.catalog.ref(name).key) ?? state.areas.get(EVERYWHERE))?.tracks ?? {};
    if (event.type === "pre_alert") return tracks.rockets?.phase === "pre_alert";
    if (event.type === "alert") {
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
  return place && cities.length > 0 && statusOf(state, place).level === event.status ? { ...event, cities } : undefined;
}
