import { LANGUAGES } from "../../base/language.ts";
import type { Core } from "../../home-assistant/with-core.ts";
import {
  type DeviceState,
  faultInState,
  readNotifyActions,
  readPhones,
  readVoices,
  voiceLanguage,
} from "../alarms/index.ts";
import type { Choice } from "./contract.ts";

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
