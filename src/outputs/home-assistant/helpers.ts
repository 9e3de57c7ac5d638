import type { Log } from "../../base/log.ts";
import { cutChars } from "../../base/text.ts";
import { productName, testSwitchId, textHelperId } from "../../views/entities/entities.ts";
import type { Write } from "../entity-queue.ts";
import { followEntities } from "./follow.ts";
import { type RegistryEntry, registryEntry } from "./registry.ts";
import type { Rest } from "./rest.ts";
import type { CoreSession } from "./session.ts";

/** Makes sure that a real helper has this id: the user's, if there is one. */
async function ensureHelper(session: CoreSession, rest: Rest, id: string, fields: object): Promise<void> {
  const [domain = "", objectId = ""] = id.split(".");
  if (await registryEntry(session, id)) {
    const state = await rest.readState<{ restored?: boolean }>(id);
    if (!state?.attributes.restored) return;
    // All that is left of a helper whose YAML was removed.
    await session.call({ type: "config/entity_registry/remove", entity_id: id });
  }
  await rest.deleteState(id);
  const item = await session.call<{ id: string }>({ type: `${domain}/create`, name: productName(objectId), ...fields });
  if (await registryEntry(session, id)) return;
  const entries = await session.call<RegistryEntry[]>({ type: "config/entity_registry/list" });
  const made = entries.find((entry) => entry.platform === domain && entry.unique_id === item.id);
  if (!made) return;
  await rest.deleteState(id);
  await session.call({ type: "config/entity_registry/update", entity_id: made.entity_id, new_entity_id: id });
}

/** Gives the way to write the text. Core drops one that is longer than the helper's own limit. */
export async function openTextHelper(session: CoreSession, rest: Rest, base: string, log: Log): Promise<Write> {
  const entity_id = textHelperId(base);
  await ensureHelper(session, rest, entity_id, { min: 0, max: 255, icon: "mdi:message-alert" });
  const unique_id = (await registryEntry(session, entity_id))?.unique_id;
  const stored = await session.call<{ id: string; max?: number }[]>({ type: "input_text/list" });
  const state = await rest.readState<{ max?: number }>(entity_id);
  const max = stored.find((item) => item.id === unique_id)?.max ?? state?.attributes.max ?? 255;
  if (max < 255) log.info(`${entity_id} holds only ${max} characters. Raise its maximum to 255 for the whole text.`);
  return (_id, _json, text) => session.service("input_text", "set_value", { entity_id, value: cutChars(text, max) });
}

export async function watchTestSwitch(
  session: CoreSession,
  rest: Rest,
  base: string,
  onPress: () => void,
): Promise<void> {
  const entity_id = testSwitchId(base);
  await ensureHelper(session, rest, entity_id, { icon: "mdi:bell-ring-outline" });
  let before: string | undefined;
  await followEntities(session, [entity_id], (_id, { state }) => {
    // A switch that was found on was pressed at some unknown time, and must not wake the house now.
    if (state === "on" && before === "off") onPress();
    if (state === "on") session.service("input_boolean", "turn_off", { entity_id }).catch(() => undefined);
    before = state;
  });
}
