import type { Core } from "../../home-assistant/with-core.ts";
import { readNotifyActions, readPhones, readVoices } from "../alarms/index.ts";
import type { Choice } from "./contract.ts";
import { choicesOf, type Inventory } from "./logic/choices.ts";

/** What Core has that can be picked. `base` is the option `sensor_name`. */
export async function readChoices({ session, rest }: Core, base: string): Promise<Choice[]> {
  const [phones, actions, voices, states, entities, devices, rooms] = await Promise.all([
    readPhones(session, rest),
    readNotifyActions(session),
    readVoices(session),
    session.call<Inventory["states"]>({ type: "get_states" }),
    session.call<Inventory["entities"]>({ type: "config/entity_registry/list" }),
    session.call<Inventory["devices"]>({ type: "config/device_registry/list" }),
    session.call<Inventory["rooms"]>({ type: "config/area_registry/list" }),
  ]);
  return choicesOf({ phones, actions, voices, states, entities, devices, rooms }, base);
}
