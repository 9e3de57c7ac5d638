import { evaluate } from "./evaluate.ts";
import type { CoreSession } from "./session.ts";

const ENABLED = "{{ states.automation | selectattr('state', 'eq', 'on') | map(attribute='entity_id') | list }}";

/** Calls the listener soon, and again whenever automations are reloaded, or one is turned on or off. */
export async function onAutomationsChange(session: CoreSession, listener: () => void): Promise<void> {
  await session.subscribe({ type: "subscribe_events", event_type: "automation_reloaded" }, listener);
  await session.subscribe({ type: "render_template", template: ENABLED }, listener);
}

/** An automation's YAML, with a blueprint's inputs filled in. Undefined if there is no such automation. */
export async function readConfig<T>(session: CoreSession, entity_id: string): Promise<T | undefined> {
  return (await session.ask<{ config: T | null }>({ type: "automation/config", entity_id }))?.config ?? undefined;
}

/** One at a time, so that a siren's calls never queue behind hundreds of these. */
export async function* enabledAutomations<T>(session: CoreSession): AsyncGenerator<[id: string, config: T]> {
  const { ids } = await evaluate<{ ids: string[] }>(session, { ids: ENABLED });
  for (const id of ids) {
    const config = await readConfig<T>(session, id);
    if (config) yield [id, config];
  }
}

/** The ids of the automations that are made from this blueprint. */
export async function automationsOf(session: CoreSession, blueprintPath: string): Promise<string[]> {
  const message = { type: "search/related", item_type: "automation_blueprint", item_id: blueprintPath };
  return (await session.ask<{ automation?: string[] }>(message))?.automation ?? [];
}
