import { setTimeout as sleep } from "node:timers/promises";
import { registryEntry } from "../../home-assistant/registry.ts";
import { type CoreSession, isMissingService } from "../../home-assistant/session.ts";
import { retainedTopics, uniqueId } from "./logic/discovery.ts";

/** The ids that belong to our MQTT device. */
export async function discoveredAmong(session: CoreSession, ids: readonly string[]): Promise<string[]> {
  const entries = await Promise.all(ids.map((id) => registryEntry(session, id)));
  return ids.filter((id, at) => entries[at]?.platform === "mqtt" && entries[at].unique_id === uniqueId(id));
}

/** Undoes MQTT discovery. It goes through Core, since the options may no longer name a broker. */
export async function undiscover(session: CoreSession, base: string, ids: readonly string[]): Promise<void> {
  try {
    for (const topic of retainedTopics(base, ids))
      await session.service("mqtt", "publish", { topic, payload: "", retain: true });
    for (let tries = 0; tries < 30 && (await discoveredAmong(session, ids)).length > 0; tries++) await sleep(100);
  } catch (error) {
    // With no MQTT integration, nothing can discover them again.
    if (!isMissingService(error)) throw error;
  } finally {
    // If the broker is down, the entities would stay, and write `unavailable` over our states.
    for (const entity_id of await discoveredAmong(session, ids)) {
      await session.ask({ type: "config/entity_registry/remove", entity_id });
    }
  }
}
