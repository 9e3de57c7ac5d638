import { FRESH_FOR, type Headline } from "../../alerts/message.ts";
import type { Threat } from "../../alerts/threats.ts";
import type { AreaRef } from "../../areas/area.ts";
import type { Watched } from "../../areas/coverage.ts";
import { EVERYWHERE } from "../../areas/spelling.ts";
import { unique } from "../../base/collections.ts";
import { isoTime, wallTime } from "../../base/time.ts";
import { coveredBy } from "../../engine/area-rules.ts";
import { heeds, type InForce, type Place, type PlaceStatus, statusOf, stoodAt } from "../../engine/place.ts";
import type { News } from "../../engine/receive.ts";
import type { AlertEvent, CityEvent, MqttMessage } from "../contract.ts";
import type { Scene } from "../scene.ts";
import { districtsOf } from "../texts/digest.ts";
import { endReason, sentence, shelterSeconds } from "../texts/sentence.ts";
import { publicId } from "../texts/symbols.ts";

const namesOf = (areas: readonly (AreaRef | Watched)[]): string[] => areas.map((area) => area.name);

export function alertEvent(scene: Scene, { headline, areas, newAreas }: News): AlertEvent {
  return {
    id: publicId(headline.id),
    category: headline.cat,
    title: headline.title,
    cities: namesOf(areas),
    areas: districtsOf(areas, scene.catalog),
    description: headline.desc,
    timestamp: isoTime(scene.now + scene.offset),
    alerts_count: scene.shown.window?.count ?? 0,
    is_test: scene.isTest,
    type: headline.type,
    threat: headline.threat,
    new_cities: namesOf(newAreas),
    source: headline.source,
  };
}

export function mqttMessage(event: AlertEvent): MqttMessage {
  const { id, category, title, type, threat, new_cities, is_test } = event;
  const alertDate = event.timestamp.slice(0, 19).replace("T", " ");
  return {
    id,
    category,
    title,
    data: event.cities,
    desc: event.description,
    alertDate,
    type,
    threat,
    new_cities,
    is_test,
  };
}

/** `<base>_history.json`. */
export function lastMessageFile(scene: Scene, news: News): string {
  const { id, category, title, cities, description, timestamp, alerts_count } = alertEvent(scene, news);
  const alertDate = wallTime(news.at + scene.offset);
  const fields = { id, cat: String(category), title, data: cities, desc: description, alertDate };
  return JSON.stringify({ ...fields, last_changed: timestamp, alerts_count });
}

function cityEvent(
  scene: Scene,
  place: Place,
  status: PlaceStatus,
  type: CityEvent["type"],
  headline: Headline,
  areas: readonly Watched[],
): CityEvent {
  const isEnd = type === "expired" || type === "cleared";
  const own = status.inForce.find(({ threat }) => threat === headline.threat);
  const elapsed = scene.now - (own?.standing.since ?? scene.now);
  return {
    place: place.name,
    type,
    threat: headline.threat,
    status: status.level,
    reason: endReason(type, headline, status),
    cities: unique(namesOf(areas)),
    title: headline.title,
    description: isEnd ? "" : headline.desc,
    message: sentence(scene, { type, headline, areas, status, elapsed }),
    shelter_seconds: shelterSeconds(scene, areas),
    timestamp: isoTime(scene.now + scene.offset),
    is_test: scene.isTest,
    source: headline.source,
  };
}

/** The place's own alert ended while this threat's stood, so its people are still waiting to come out. */
function waitsFor({ end, grounds }: PlaceStatus, threat: Threat): boolean {
  return grounds.some(({ record }) => {
    const other = record.tracks[threat]?.end;
    return end && other && stoodAt(other, end);
  });
}

function concerns(place: Place, status: PlaceStatus, headline: Headline): boolean {
  if (headline.type === "all_clear")
    return coveredBy(headline).some((threat) => heeds(place, threat) || waitsFor(status, threat));
  const threat = headline.type === "pre_alert" ? "rockets" : headline.threat;
  return !threat || heeds(place, threat);
}

/** One for each place that the news touches. */
export function cityEventsFor(scene: Scene, news: News): CityEvent[] {
  return scene.places.flatMap((place) => {
    const status = statusOf(scene.shown, place);
    if (!status.grounds.some(({ key }) => news.touched.has(key))) return [];
    const isOwn = status.inForce.some(({ standing }) => standing.headline === news.headline);
    if (!isOwn && !concerns(place, status, news.headline)) return [];
    const named = new Set(news.areas.map(({ key }) => key));
    const grounds = status.grounds.filter(
      ({ key }) => named.has(key) || named.has(EVERYWHERE) || news.touched.has(key),
    );
    return [
      cityEvent(
        scene,
        place,
        status,
        news.headline.type,
        news.headline,
        grounds.flatMap(({ areas }) => areas),
      ),
    ];
  });
}

export function eventAbout(
  scene: Scene,
  place: Place,
  status: PlaceStatus,
  inForce: readonly InForce[],
  type: CityEvent["type"],
): CityEvent[] {
  const headline = inForce[0]?.standing.headline;
  const areas = inForce.flatMap(({ ground }) => ground.areas);
  return headline ? [cityEvent(scene, place, status, type, headline, areas)] : [];
}

/** One for each place whose status has come down with no all-clear. */
export function endEvents(before: Scene, scene: Scene, type: "expired" | "cleared"): CityEvent[] {
  return scene.places.flatMap((place) => {
    const was = statusOf(before.shown, place);
    if (was.inForce.length + was.unheeded.length === 0) return [];
    const status = statusOf(scene.shown, place);
    const awaited = status.unheeded.length === 0 ? was.unheeded.filter(({ threat }) => waitsFor(status, threat)) : [];
    const ended = status.level === was.level ? awaited : was.inForce;
    // What lapsed long ago, while we were not running, is not news.
    const isRecent = ended.some(({ standing }) => scene.now - standing.until < FRESH_FOR);
    return isRecent ? eventAbout(scene, place, status, ended, type) : [];
  });
}

/** One for each place that has come into an area under alert. Leaving one tells nothing: it is not an all-clear. */
export function arrivalEvents(before: Scene, scene: Scene): CityEvent[] {
  return scene.places.flatMap((place, at) => {
    const old = before.places[at];
    if (!old || old === place) return [];
    const was = statusOf(scene.shown, old);
    const status = statusOf(scene.shown, place);
    const { level, inForce } = status;
    if (level !== "alert" && level !== "pre_alert") return [];
    const isKnown = ({ threat }: InForce): boolean =>
      (was.level === "alert" && level === "pre_alert") ||
      (was.level === level && was.inForce.some((other) => other.threat === threat));
    // A place that was only just located did not arrive: it is told of a siren only if that is still fresh.
    const isDue = ({ standing }: InForce): boolean =>
      place.movedAt !== old.movedAt || scene.now - standing.since < FRESH_FOR;
    return eventAbout(
      scene,
      place,
      status,
      inForce.filter((item) => !isKnown(item) && isDue(item)),
      level,
    );
  });
}
