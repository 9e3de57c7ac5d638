import type { Log } from "../../base/log.ts";
import { cutChars } from "../../base/text.ts";
import type { EntityQueue } from "../../home-assistant/entity-queue.ts";
import { followEntities } from "../../home-assistant/follow.ts";
import { Helper, type HelperDeps } from "../../home-assistant/helper.ts";
import { registryEntry } from "../../home-assistant/registry.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import { testSwitchId, textHelperId } from "./logic/entities.ts";

const MAX_TEXT_LENGTH = 255;

/** `input_text.<name>`. */
export function createTextHelper(deps: TaskDeps & HelperDeps): Helper {
  return new Helper(deps, textHelperId(deps.base), { min: 0, max: MAX_TEXT_LENGTH, icon: "mdi:message-alert" });
}

/** Keeps the text helper, and opens its queue. */
export function textHelperTask({ log }: TaskDeps, helper: Helper, queue: EntityQueue): CoreTask {
  return {
    what: "set up the text helper",
    run: (session, rest) =>
      helper.keep(session, rest, async () => {
        const entity_id = helper.id;
        const max = await maxLengthOf(session, rest, entity_id, log);
        queue.open((_id, _json, text) =>
          session.service("input_text", "set_value", { entity_id, value: cutChars(text, max) }),
        );
      }),
  };
}

/** Keeps `input_boolean.<name>_test`. It acts as a button: each press is turned off again. */
export function testSwitchTask(deps: TaskDeps & HelperDeps, onPress: () => void): CoreTask {
  const helper = new Helper(deps, testSwitchId(deps.base), { icon: "mdi:bell-ring-outline" });
  const followed = new WeakMap<CoreSession, Set<string>>();
  async function follow(session: CoreSession): Promise<void> {
    const entity_id = helper.id;
    const ids = followed.get(session) ?? new Set();
    if (ids.has(entity_id)) return;
    let before: string | undefined;
    await followEntities(session, [entity_id], (_id, { state }) => {
      if (entity_id !== helper.id) return;
      // A switch that was found on was pressed at some unknown time, and must not wake the house now.
      if (state === "on" && before === "off") onPress();
      if (state === "on") session.service("input_boolean", "turn_off", { entity_id }).catch(() => undefined);
      before = state;
    });
    followed.set(session, ids.add(entity_id));
  }
  return { what: "set up the test switch", run: (session, rest) => helper.keep(session, rest, () => follow(session)) };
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
