import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { Phone } from "./logic/household.ts";

interface RegistryDevice {
  id: string;
  name: string | null;
  name_by_user: string | null;
  manufacturer: string | null;
  identifiers: string[][];
}

async function render(rest: Rest, template: string, variables: object): Promise<string> {
  const { status, body } = await rest.request("POST", "/api/template", JSON.stringify({ template, variables }));
  if (status !== 200) throw new Error(`HTTP ${status}`);
  return body.toString();
}

export async function readNotifyActions(session: CoreSession): Promise<Set<string>> {
  const { notify = {} } = await session.call<{ notify?: object }>({ type: "get_services" });
  return new Set(Object.keys(notify).map((name) => `notify.${name}`));
}

export async function readPhones(session: CoreSession, rest: Rest): Promise<Phone[]> {
  const devices = await session.call<RegistryDevice[]>({ type: "config/device_registry/list" });
  const phones = devices.filter(({ identifiers }) => identifiers.some(([domain]) => domain === "mobile_app"));
  if (phones.length === 0) return [];
  // Only Core knows how it spells a Hebrew name in an action.
  const template = `{% for id, name in phones %}{{ ('mobile_app_' ~ name) | slugify }},{{
    device_entities(id) | select('match', 'device_tracker[.]') | first | default('') }} {% endfor %}`;
  const rendered = await render(rest, template, { phones: phones.map(({ id, name }) => [id, name]) });
  const found = rendered.split(" ").map((pair) => pair.split(","));
  return phones.map(({ id, name, name_by_user, manufacturer }, index) => ({
    deviceId: id,
    name: name_by_user ?? name ?? id,
    appName: name ?? "",
    action: `notify.${found[index]?.[0]}`,
    tracker: found[index]?.[1] || undefined,
    system: manufacturer === "Apple" ? "ios" : "android",
  }));
}

export async function readVoices(session: CoreSession): Promise<Map<string, string[]>> {
  type Engines = { providers: { engine_id: string; supported_languages: string[] }[] };
  const engines = await session.ask<Engines>({ type: "tts/engine/list" });
  return new Map(engines?.providers.map(({ engine_id, supported_languages }) => [engine_id, supported_languages]));
}

/** The address that Core itself gives to speakers. Empty if it has none; then it completes the path as it can. */
export async function readOrigin(session: CoreSession): Promise<string> {
  const urls = await session.ask<Record<"internal" | "external", string | null>>({ type: "network/url" });
  return urls?.internal ?? urls?.external ?? "";
}

/** The name of the person who logs in as this user. Empty if there is none. */
export function readPersonName(rest: Rest, user: string): Promise<string> {
  const template = "{{ states.person | selectattr('attributes.user_id', 'eq', user) | map(attribute='name') | join }}";
  return render(rest, template, { user });
}

/** The integration of each of these entities that is in the registry. */
export async function readIntegrations(session: CoreSession, entity_ids: string[]): Promise<Map<string, string>> {
  type Entries = Record<string, { platform: string } | null>;
  const entries = await session.ask<Entries>({ type: "config/entity_registry/get_entries", entity_ids });
  return new Map(Object.entries(entries ?? {}).flatMap(([id, entry]) => (entry ? [[id, entry.platform]] : [])));
}

export async function readTimeZone(session: CoreSession): Promise<string | undefined> {
  return (await session.call<{ time_zone?: string }>({ type: "get_config" })).time_zone;
}
