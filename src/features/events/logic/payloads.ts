import type { AreaRef } from "../../../areas/area.ts";
import { isoTime, wallTime } from "../../../base/time.ts";
import type { News } from "../../../engine/receive.ts";
import type { AlertEvent, MqttMessage } from "../../../status/contract.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { districtsOf } from "../../../status/texts/digest.ts";
import { publicId } from "../../../status/texts/symbols.ts";

const namesOf = (areas: readonly AreaRef[]): string[] => areas.map((area) => area.name);

/** `<base>_event`. */
export function alertEvent(snapshot: Snapshot, { headline, areas, newAreas }: News): AlertEvent {
  return {
    id: publicId(headline.id),
    category: headline.cat,
    title: headline.title,
    cities: namesOf(areas),
    areas: districtsOf(areas, snapshot.catalog),
    description: headline.desc,
    timestamp: isoTime(snapshot.now + snapshot.offset),
    alerts_count: snapshot.shown.window?.count ?? 0,
    is_test: snapshot.isTest,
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
export function lastMessageFile(snapshot: Snapshot, news: News): string {
  const { id, category, title, cities, description, timestamp, alerts_count } = alertEvent(snapshot, news);
  const alertDate = wallTime(news.at + snapshot.offset);
  const fields = { id, cat: String(category), title, data: cities, desc: description, alertDate };
  return JSON.stringify({ ...fields, last_changed: timestamp, alerts_count });
}
