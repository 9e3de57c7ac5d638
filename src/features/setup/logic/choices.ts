import { LANGUAGES } from "../../../base/language.ts";
import { cannotPlayFiles, type DeviceState, faultInState } from "../../alarms/index.ts";
import { voiceLanguage } from "../../clips/index.ts";
import type { Choice } from "../contract.ts";

interface RegistryEntity {
  entity_id: string;
  platform: string;
  device_id: string | null;
  area_id?: string | null;
  entity_category?: string | null;
}

/** What Core has. A room is what Core calls an area: here that word is the Command's. */
export interface Inventory {
  phones: readonly { deviceId: string; action: string; name: string }[];
  actions: ReadonlySet<string>;
  voices: ReadonlyMap<string, readonly string[]>;
  states: readonly (DeviceState & { entity_id: string })[];
  entities: readonly RegistryEntity[];
  devices: readonly { id: string; name: string | null; area_id: string | null }[];
  rooms: readonly { area_id: string; name: string }[];
}

const KINDS: Readonly<Record<string, Choice["kind"]>> = {
  media_player: "speaker",
  light: "light",
  switch: "switch",
  siren: "siren",
  tts: "voice",
  zone: "tracker",
  person: "tracker",
  device_tracker: "tracker",
};

function entitiesOf({ entities, states }: Inventory, device: string | null, domain: string): string[] {
  return entities
    .filter(({ entity_id, device_id }) => device && device_id === device && entity_id.startsWith(`${domain}.`))
    .map(({ entity_id }) => entity_id)
    .filter((id) => states.some(({ entity_id }) => entity_id === id));
}

function phoneChoices(inventory: Inventory): Choice[] {
  const { phones, actions, states } = inventory;
  // Two phones of one name share an action, and a computer with the app may have none.
  const byAction = new Map(phones.filter(({ action }) => actions.has(action)).map((phone) => [phone.action, phone]));
  return [...byAction].map(([id, { name, deviceId }]) => {
    const [tracker] = entitiesOf(inventory, deviceId, "device_tracker");
    const owner = states.find(({ entity_id, attributes }) => {
      const { device_trackers } = attributes as { device_trackers?: unknown };
      return entity_id.startsWith("person.") && Array.isArray(device_trackers) && device_trackers.includes(tracker);
    });
    return { kind: "phone", id, name, tracker, owner: owner?.entity_id };
  });
}

/** How a television or an Echo can be told something: by a notify entity of its device, or an action named after it. */
function notifierOf(inventory: Inventory, { entity_id, device_id, platform }: RegistryEntity): string | undefined {
  const entities = entitiesOf(inventory, device_id, "notify");
  const deviceName = inventory.devices.find(({ id }) => id === device_id)?.name ?? "";
  const names = [
    entity_id.slice("media_player.".length),
    deviceName
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("_"),
  ];
  const actions = names.map((name) => `notify.${platform === "alexa_media" ? "alexa_media_" : ""}${name}`);
  // An Echo's "announce" chimes first, and its "speak" does not.
  return (
    entities.find((id) => id.includes("announce")) ?? entities[0] ?? actions.find((id) => inventory.actions.has(id))
  );
}

/** Everything that can be picked, by name. */
export function choicesOf(inventory: Inventory, base: string): Choice[] {
  const registry = new Map(inventory.entities.map((entity) => [entity.entity_id, entity]));
  const roomOfDevice = new Map(inventory.devices.map(({ id, area_id }) => [id, area_id]));
  const roomNames = new Map(inventory.rooms.map(({ area_id, name }) => [area_id, name]));
  const choices = phoneChoices(inventory);
  for (const state of inventory.states) {
    const id = state.entity_id;
    const kind = KINDS[id.slice(0, id.indexOf("."))];
    const entry = registry.get(id);
    // A switch for a device's own setting is no lamp, and our test switch would ring for ever.
    if (!kind || (kind === "switch" && (entry?.entity_category || id.startsWith(`switch.${base}_`)))) continue;
    const name = String(state.attributes.friendly_name ?? id);
    const room = roomNames.get(entry?.area_id ?? roomOfDevice.get(entry?.device_id ?? "") ?? "");
    if (kind === "speaker" && entry && cannotPlayFiles(entry.platform)) {
      const notifier = notifierOf(inventory, entry);
      choices.push({ kind, id, name, room, fault: "cannot_play" });
      if (notifier && !choices.some((it) => it.id === notifier))
        choices.push({ kind: "notifier", id: notifier, name, room });
      continue;
    }
    const offered = inventory.voices.get(id);
    const languages = offered && LANGUAGES.filter((language) => voiceLanguage(offered, language));
    const fault = faultInState(kind === "speaker" ? kind : "light", state);
    choices.push({ kind, id, name, room, fault, languages });
  }
  return choices.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}
