import { expect, test } from "vitest";
import { choicesOf } from "../../../src/features/setup/logic/choices.ts";

const PLAY_MEDIA = 512;

function choices(entities, more = {}) {
  const states = entities.map(({ entity_id, attributes }) => ({
    entity_id,
    state: "on",
    attributes: { supported_features: PLAY_MEDIA, ...attributes },
  }));
  const blank = { phones: [], actions: new Set(), voices: new Map(), devices: [], rooms: [] };
  const all = choicesOf({ ...blank, states, entities, ...more }, "red_alert");
  return all.filter(({ fault }) => fault !== "cannot_play");
}
const entity = (entity_id, platform, device_id = null, more = {}) => ({ entity_id, platform, device_id, ...more });

test("a television or an Echo is offered by its notify entity or action, and never as a speaker", () => {
  const entities = [
    entity("media_player.echo", "alexa_devices", "echo"),
    entity("notify.echo_speak", "alexa_devices", "echo"),
    entity("notify.echo_announce", "alexa_devices", "echo"),
    entity("media_player.dot", "alexa_media"),
    entity("media_player.renamed", "webostv", "lg"),
    entity("media_player.samsung", "samsungtv"),
    entity("media_player.sonos", "sonos"),
  ];
  const actions = new Set(["notify.alexa_media_dot", "notify.lg_webos_tv_c2"]);
  const devices = [{ id: "lg", name: "[LG] webOS TV C2" }];
  expect(choices(entities, { actions, devices }).map(({ kind, id }) => `${kind} ${id}`)).toEqual([
    "notifier notify.alexa_media_dot",
    "notifier notify.echo_announce",
    "notifier notify.lg_webos_tv_c2",
    "speaker media_player.sonos",
  ]);
});

test("an entity's own room wins over its device's, and a setting's switch and ours are left out", () => {
  const entities = [
    entity("light.a", "hue", "d"),
    entity("switch.b", "hue", "d", { area_id: "hall" }),
    entity("switch.child_lock", "hue", "d", { entity_category: "config" }),
    entity("switch.red_alert_test", "mqtt"),
  ];
  const rooms = ["hall", "den"].map((name) => ({ area_id: name, name }));
  const found = choices(entities, { rooms, devices: [{ id: "d", area_id: "den" }] });
  expect(found.map(({ id, room }) => `${id} ${room}`)).toEqual(["light.a den", "switch.b hall"]);
});

test("a phone comes with its tracker and its owner", () => {
  const entities = [
    entity("device_tracker.pixel", "mobile_app", "p"),
    entity("person.owner", "person", null, { attributes: { device_trackers: ["device_tracker.pixel"] } }),
  ];
  const phones = [{ deviceId: "p", action: "notify.mobile_app_pixel", name: "Pixel" }];
  expect(choices(entities, { phones, actions: new Set([phones[0].action]) })).toContainEqual({
    kind: "phone",
    id: phones[0].action,
    name: "Pixel",
    tracker: "device_tracker.pixel",
    owner: "person.owner",
  });
});
