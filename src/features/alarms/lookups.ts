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
  const names = phones.map(({ name }) => `mobile_app_${name}`);
  const slugs = (await render(rest, "{{ names | map('slugify') | join(' ') }}", { names })).split(" ");
  return phones.map(({ id, name, name_by_user, manufacturer }, index) => ({
    deviceId: id,
    name: name_by_user ?? name ?? id,
    action: `notify.${slugs[index]}`,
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

/** Has the voice say a sentence to nobody, so that Core has it in its cache. */
export async function cacheSentence(rest: Rest, engine_id: string, language: string, message: string): Promise<void> {
  await rest.request("POST", "/api/tts_get_url", JSON.stringify({ engine_id, language, message, cache: true }));
}
