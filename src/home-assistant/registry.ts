import type { Rest } from "./rest.ts";
import type { CoreSession } from "./session.ts";

export interface RegistryEntry {
  entity_id: string;
  platform: string;
  unique_id: string;
  device_id: string | null;
}

/** The whole registry, which can be megabytes. */
export function registryEntries(session: CoreSession): Promise<RegistryEntry[]> {
  return session.call({ type: "config/entity_registry/list" });
}

export function registryEntry(session: CoreSession, entity_id: string): Promise<RegistryEntry | undefined> {
  return session.ask({ type: "config/entity_registry/get", entity_id });
}

/**
 * Deletes bare states: those written over REST, with no entry in the registry. Left alone, one would go stale, or
 * keep its id so that the discovered entity becomes `sensor.red_alert_status_2`.
 */
export async function deleteBareStates(session: CoreSession, rest: Rest, ids: readonly string[]): Promise<void> {
  for (const id of ids) if (!(await registryEntry(session, id))) await rest.deleteState(id);
}
