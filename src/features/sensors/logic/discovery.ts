import { type EntityView, productName } from "../../../home-assistant/entity.ts";
import { feedSensorId } from "./entities.ts";

export const BIRTH_TOPIC = "homeassistant/status";
export const configTopic = (base: string): string => `homeassistant/device/${base}/config`;
export const availabilityTopic = (base: string): string => `red_alert/${base}/availability`;
export const commandTopic = (base: string): string => `red_alert/${base}/command`;
export const probeTopic = (base: string): string => `red_alert/${base}/probe`;
export const stateTopic = (base: string, id: string): string => `red_alert/${base}/state/${id}`;
export const uniqueId = (id: string): string => `red_alert_${id.replace(".", "_")}`;

const BUTTONS = { test: "mdi:bell-ring-outline", clear: "mdi:bell-cancel-outline" };

export function buttonIds(base: string): string[] {
  return Object.keys(BUTTONS).map((action) => `button.${base}_${action}`);
}

export function retainedTopics(base: string, ids: readonly string[]): string[] {
  return [configTopic(base), availabilityTopic(base), ...ids.map((id) => stateTopic(base, id))];
}

function component(id: string, name: string | null, fields: object): [string, object] {
  const [platform, object_id] = id.split(".");
  // Cores before 2025.10 read `object_id`, and later ones `default_entity_id`.
  return [uniqueId(id), { platform, name, unique_id: uniqueId(id), default_entity_id: id, object_id, ...fields }];
}

/** One device with every entity. An entity that is listed with only its platform is removed by Core. */
export function deviceConfig(
  base: string,
  version: string,
  views: readonly EntityView[],
  removedIds: readonly string[],
): object {
  const sensors = views.map(({ id, label }) =>
    component(id, label || null, {
      // One topic for both, so that an automation never sees a new state with old attributes.
      state_topic: stateTopic(base, id),
      json_attributes_topic: stateTopic(base, id),
      json_attributes_template: "{{ value_json.attributes | to_json }}",
      value_template: "{{ 'None' if value_json.state == 'unknown' else value_json.state }}",
      ...(id.startsWith("binary_sensor.") && { payload_on: "on", payload_off: "off" }),
      // Without this an unchanged heartbeat would not reach `last_reported`.
      ...(id === feedSensorId(base) && { force_update: true }),
    }),
  );
  const buttons = Object.entries(BUTTONS).map(([action, icon]) =>
    component(`button.${base}_${action}`, productName(action), {
      icon,
      command_topic: commandTopic(base),
      payload_press: action,
    }),
  );
  const removals = removedIds.map((id) => [uniqueId(id), { platform: id.split(".")[0] }]);
  return {
    device: {
      identifiers: [`red_alert_${base}`],
      name: productName(base),
      model: "Unofficial alert client",
      sw_version: version,
    },
    origin: { name: "Red Alert", sw_version: version },
    availability_topic: availabilityTopic(base),
    components: Object.fromEntries([...sensors, ...buttons, ...removals]),
  };
}
