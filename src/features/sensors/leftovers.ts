import { readEntities } from "../../home-assistant/follow.ts";
import { registryEntries } from "../../home-assistant/registry.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import { slugOf } from "../../options/places.ts";
import { uniqueId } from "./logic/discovery.ts";
import { feedSensorId, statusSensorId } from "./logic/entities.ts";
import type { Published } from "./saved.ts";

/** The sensors of our MQTT device, by the ids that we gave them. Empty if there is no such device. */
async function discoveredSensors(session: CoreSession, base: string): Promise<string[]> {
  const entries = (await registryEntries(session)).filter(({ platform }) => platform === "mqtt");
  const device = entries.find(({ unique_id }) => unique_id === uniqueId(feedSensorId(base)))?.device_id;
  if (!device) return [];
  return entries.flatMap(({ device_id, unique_id }) => {
    const [, domain, objectId] = /^red_alert_(binary_sensor|sensor)_(.+)$/.exec(unique_id) ?? [];
    return device_id === device && domain ? [`${domain}.${objectId}`] : [];
  });
}

/** The status sensors of places. `sensor.red_alert_north_status` may be the home of a copy named `red_alert_north`. */
async function placeSensors(session: CoreSession, base: string): Promise<string[]> {
  const template =
    "{{ states.sensor | selectattr('attributes.watched_ids', 'defined') | map(attribute='entity_id') | list }}";
  const { result } = await session.firstEvent<{ result: string[] }>({ type: "render_template", template });
  return [...(await readEntities(session, result))].flatMap(([id, { attributes }]) =>
    id === statusSensorId(base, slugOf(String(attributes.place))) ? [id] : [],
  );
}

/** What an earlier run under this name left in Core, for when the saved state that would tell is lost. */
export async function findLeftovers(session: CoreSession, base: string): Promise<Published> {
  const discovered = await discoveredSensors(session, base);
  const discovery = discovered.length > 0;
  return { base, discovery, ids: discovery ? discovered : await placeSensors(session, base) };
}
