import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import type { SavedPart } from "../storage/saved-parts.ts";
import { productName } from "./entity.ts";
import { type RegistryEntry, registryEntries, registryEntry } from "./registry.ts";
import type { Rest } from "./rest.ts";
import type { CoreSession } from "./session.ts";

export interface HelperDeps {
  log: Log;
  /** Each helper's unique id, by the entity id that it has until the user renames it. */
  uniqueIds: SavedPart<Record<string, string>>;
}

/** Core removes a deleted helper's state a moment after its entry, and would remove the new helper's with it. */
const CORE_SETTLES_WITHIN = SECOND;

/** One of Home Assistant's helpers, such as `input_text.red_alert`. It is adopted or made, and followed if renamed. */
export class Helper {
  /** Its entity id now. */
  id: string;
  private readonly domain: string;
  private readonly objectId: string;

  constructor(
    private readonly deps: HelperDeps,
    private readonly defaultId: string,
    /** What a new one is made with. */
    private readonly fields: object,
  ) {
    this.id = defaultId;
    [this.domain = "", this.objectId = ""] = defaultId.split(".");
  }

  /** Calls `onReady` once the helper exists, and again after the user has renamed, edited or deleted it. */
  async keep(session: CoreSession, rest: Rest, onReady: () => Promise<void>): Promise<void> {
    const setUp = async (): Promise<void> => {
      const entry = (await this.find(session, rest)) ?? (await this.create(session, rest));
      if (entry) this.remember(entry);
      await onReady();
    };
    await setUp();
    let queue = Promise.resolve();
    const onChange = ({ data }: { data: { entity_id: string; old_entity_id?: string } }): void => {
      if (![data.entity_id, data.old_entity_id].some((id) => id === this.id || id === this.defaultId)) return;
      queue = queue
        .then(() => sleep(CORE_SETTLES_WITHIN, undefined, { ref: false }))
        .then(setUp)
        .catch((error: unknown) => {
          if (session.isOpen) this.deps.log.warn(`Could not set up ${this.id} again: ${describeError(error)}.`);
        });
    };
    await session.subscribe({ type: "subscribe_events", event_type: "entity_registry_updated" }, onChange);
  }

  private async find(session: CoreSession, rest: Rest): Promise<RegistryEntry | undefined> {
    // A helper's unique id is made from its first name, and no renaming changes it.
    const uniqueId = this.deps.uniqueIds.value[this.defaultId] ?? this.objectId;
    const entry = (await registryEntry(session, this.defaultId)) ?? (await this.byUniqueId(session, uniqueId));
    if (!entry) return undefined;
    const state = await rest.readState<{ restored?: boolean }>(entry.entity_id);
    if (!state?.attributes.restored) return entry;
    // A helper that was removed from the YAML leaves a dead entry, which still holds the id.
    await session.call({ type: "config/entity_registry/remove", entity_id: entry.entity_id });
    return undefined;
  }

  private async create(session: CoreSession, rest: Rest): Promise<RegistryEntry | undefined> {
    const { defaultId, domain, objectId, fields } = this;
    // The AppDaemon app may have left a bare state under the id.
    await rest.deleteState(defaultId);
    const item = await session.call<{ id: string }>({
      type: `${domain}/create`,
      name: productName(objectId),
      ...fields,
    });
    const made = (await registryEntry(session, defaultId)) ?? (await this.byUniqueId(session, item.id));
    if (!made || made.entity_id === defaultId) return made;
    // Core gave it another id, such as `input_text.red_alert_2`, so it is renamed.
    await rest.deleteState(defaultId);
    await session.call({ type: "config/entity_registry/update", entity_id: made.entity_id, new_entity_id: defaultId });
    return { ...made, entity_id: defaultId };
  }

  private async byUniqueId(session: CoreSession, uniqueId: string): Promise<RegistryEntry | undefined> {
    const entries = await registryEntries(session);
    return entries.find(({ platform, unique_id }) => platform === this.domain && unique_id === uniqueId);
  }

  private remember({ entity_id, unique_id }: RegistryEntry): void {
    const { uniqueIds, log } = this.deps;
    if (entity_id !== this.id) log.info(`The helper ${this.id} is now ${entity_id}.`);
    this.id = entity_id;
    if (uniqueIds.value[this.defaultId] === unique_id) return;
    uniqueIds.save({ ...uniqueIds.value, [this.defaultId]: unique_id });
  }
}
