import { LANGUAGES } from "../../base/language.ts";
import { within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { CoreAddress } from "../../options/types.ts";
import { type DeviceState, faultInState, voiceLanguage } from "../../views/alarms/household.ts";
import type { Choice } from "../../views/settings-contract.ts";
import { readNotifyActions, readPhones, readVoices } from "../alarms/lookups.ts";
import { Rest } from "../home-assistant/rest.ts";
import { CoreSession } from "../home-assistant/session.ts";

export interface Core {
  session: CoreSession;
  rest: Rest;
}

const DONE_WITHIN = 20 * SECOND;

/** On a connection of its own, so that a list of every entity never stands in a siren's way. */
export async function withCore<T>(address: CoreAddress, work: (core: Core) => Promise<T>): Promise<T> {
  const session = await CoreSession.open(address);
  const rest = new Rest(address);
  try {
    return await within(DONE_WITHIN, work({ session, rest }));
  } finally {
    session.close();
    await rest.close();
  }
}

interface User {
  id: string;
  is_owner: boolean;
  is_active: boolean;
  group_ids: string[];
}

export async function isAdministrator({ session }: Core, userId: string): Promise<boolean> {
  const user = (await session.call<User[]>({ type: "config/auth/list" })).find(({ id }) => id === userId);
  return user !== undefined && (user.is_owner || (user.is_active && user.group_ids.includes("system-admin")));
}

const KINDS: Readonly<Record<string, Choice["kind"]>> = {
  media_player: "speaker",
  light: "light",
  tts: "voice",
  zone: "tracker",
  person: "tracker",
  device_tracker: "tracker",
};

/** The phones, speakers, lights, voices and trackers that Core has, by name. */
export async function readChoices({ session, rest }: Core): Promise<Choice[]> {
  const [phones, actions, voices, states] = await Promise.all([
    readPhones(session, rest),
    readNotifyActions(session),
    readVoices(session),
    session.call<(DeviceState & { entity_id: string })[]>({ type: "get_states" }),
  ]);
  // Two phones of one name share an action, and a computer with the app may have none.
  const byAction = new Map(
    phones.filter(({ action }) => actions.has(action)).map(({ action, name }) => [action, name]),
  );
  const choices = [...byAction].map(([id, name]): Choice => ({ kind: "phone", id, name }));
  for (const entity of states) {
    const id = entity.entity_id;
    const kind = KINDS[id.slice(0, id.indexOf("."))];
    if (!kind) continue;
    const offered = voices.get(id);
    const languages = offered && LANGUAGES.filter((language) => voiceLanguage(offered, language));
    const name = String(entity.attributes.friendly_name ?? id);
    choices.push({ kind, id, name, fault: faultInState(kind, entity), languages });
  }
  return choices.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}
