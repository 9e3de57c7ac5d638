import type { Log } from "../../base/log.ts";
import { cutChars } from "../../base/text.ts";
import { productName, testSwitchId, textHelperId } from "../../views/entities/entities.ts";
import type { EntityQueue } from "../entity-queue.ts";
import { followEntities } from "./follow.ts";
import { type RegistryEntry, registryEntry } from "./registry.ts";
import type { Rest } from "./rest.ts";
import type { CoreSession } from "./session.ts";
import type { CoreTask, TaskDeps } from "./task.ts";

const MAX_TEXT_LENGTH = 255;

/** Makes `input_text.<name>` if it is missing, and opens its queue. */
export function textHelperTask({ base, log }: TaskDeps, queue: EntityQueue): CoreTask {
  const entity_id = textHelperId(base);
  return {
    what: "set up the text helper",
    async run(session, rest) {
      await ensureHelper(session, rest, entity_id, { min: 0, max: MAX_TEXT_LENGTH, icon: "mdi:message-alert" });
      const max = await maxLengthOf(session, rest, entity_id, log);
      queue.open((_id, _json, text) =>
        session.service("input_text", "set_value", { entity_id, value: cutChars(text, max) }),
      );
    },
  };
}

/** Makes `input_boolean.<name>_test` if it is missing. It acts as a button: each press is turned off again. */
export function testSwitchTask({ base }: TaskDeps, onPress: () => void): CoreTask {
  const entity_id = testSwitchId(base);
  return {
    what: "set up the test switch",
    async run(session, rest) {
      await ensureHelper(session, rest, entity_id, { icon: "mdi:bell-ring-outline" });
      let before: string | undefined;
      await followEntities(session, [entity_id], (_id, { state }) => {
        // A switch that was found on was pressed at some unknown time, and must not wake the house now.
        if (state === "on" && before === "off") onPress();
        if (state === "on") session.service("input_boolean", "turn_off", { entity_id }).catch(() => undefined);
        before = state;
      });
    },
  };
}

/** Core drops a text that is longer than the helper's own limit, which is 100 unless the user has raised it. */
async function maxLengthOf(session: CoreSession, rest: Rest, id: string, log: Log): Promise<number> {
  const unique_id = (await registryEntry(session, id))?.unique_id;
  const stored = await session.call<{ id: string; max?: number }[]>({ type: "input_text/list" });
  const state = await rest.readState<{ max?: number }>(id);
  const max = stored.find((item) => item.id === unique_id)?.max ?? state?.attributes.max ?? MAX_TEXT_LENGTH;
  if (max < MAX_TEXT_LENGTH)
    log.info(`${id} holds only ${max} characters. Raise its maximum to ${MAX_TEXT_LENGTH} for the whole text.`);
  return max;
}

/** Keeps the user's helper of this id if there is one, and makes one if not. */
async function ensureHelper(session: CoreSession, rest: Rest, id: string, fields: object): Promise<void> {
  if (await registryEntry(session, id)) {
    const state = await rest.readState<{ restored?: boolean }>(id);
    if (!state?.attributes.restored) return;
    // A helper that was removed from the YAML leaves a dead entry, which still holds the id.
    await session.call({ type: "config/entity_registry/remove", entity_id: id });
  }
  await createHelper(session, rest, id, fields);
}

async function createHelper(session: CoreSession, rest: Rest, id: string, fields: object): Promise<void> {
  const [domain = "", objectId = ""] = id.split(".");
  // The AppDaemon app may have left a bare state under the id.
  await rest.deleteState(id);
  const item = await session.call<{ id: string }>({ type: `${domain}/create`, name: productName(objectId), ...fields });
  if (await registryEntry(session, id)) return;
  // Core gave it another id, such as `input_text.red_alert_2`, so it is renamed.
  const entries = await session.call<RegistryEntry[]>({ type: "config/entity_registry/list" });
  const made = entries.find((entry) => entry.platform === domain && entry.unique_id === item.id);
  if (!made) return;
  await rest.deleteState(id);
  await session.call({ type: "config/entity_registry/update", entity_id: made.entity_id, new_entity_id: id });
}
