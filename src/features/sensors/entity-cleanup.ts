import type { EntityQueue } from "../../home-assistant/entity-queue.ts";
import { deleteBareStates } from "../../home-assistant/registry.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import { findLeftovers } from "./leftovers.ts";
import { buttonIds } from "./logic/discovery.ts";
import type { Published } from "./saved.ts";
import { discoveredAmong, undiscover } from "./undiscover.ts";

export interface CleanupDeps {
  base: string;
  discovery: boolean;
  sensors: EntityQueue;
  published: SavedPart<Published | undefined>;
}

/**
 * The sensors reach Home Assistant over REST or through MQTT discovery, never both. This removes what an earlier
 * run left on the other route, or under ids that are no longer used, such as those of a deleted place.
 */
export class EntityCleanup {
  private leftovers: Published | undefined;

  constructor(private readonly deps: CleanupDeps) {}

  /** The entities that the same MQTT device had in the last run, and must now drop. */
  get removedFromDevice(): string[] {
    return this.lastRun?.discovery && this.lastRun.base === this.deps.base ? this.removedIds : [];
  }

  /** The `sensor_name` of the last run. */
  get lastBase(): string | undefined {
    return this.lastRun?.base;
  }

  /** Saves today's setup, for the next run to clean up after. */
  remember(): void {
    const { base, discovery, published } = this.deps;
    published.save({ base, ids: this.ids, discovery });
  }

  task(onClean: () => void): CoreTask {
    const { discovery } = this.deps;
    return {
      what: "remove the entities of an earlier setup",
      run: async (session, rest) => {
        if (!this.lastRun) this.leftovers = await findLeftovers(session, this.deps.base);
        await this.removeStaleDevice(session);
        await deleteBareStates(session, rest, discovery ? [...this.removedIds, ...this.ids] : this.removedIds);
        // With discovery, the setup is remembered once the device has been announced.
        if (!discovery) this.remember();
        onClean();
      },
    };
  }

  private get lastRun(): Published | undefined {
    return this.deps.published.value ?? this.leftovers;
  }

  private get ids(): string[] {
    return this.deps.sensors.views.map(({ id }) => id);
  }

  private get removedIds(): string[] {
    const { ids } = this;
    return this.lastRun?.ids.filter((id) => !ids.includes(id)) ?? [];
  }

  private async removeStaleDevice(session: CoreSession): Promise<void> {
    const stale = await this.findStaleDevice(session);
    if (!stale) return;
    try {
      await undiscover(session, stale.base, [...stale.ids, ...buttonIds(stale.base)]);
    } finally {
      // Core deletes an entity's state with it, also one that we have just written under the same id.
      this.deps.sensors.rewrite(...this.ids);
    }
  }

  private async findStaleDevice(session: CoreSession): Promise<{ base: string; ids: string[] } | undefined> {
    const { base, discovery } = this.deps;
    const last = this.lastRun;
    if (last?.discovery) return discovery && last.base === base ? undefined : last;
    if (discovery) return undefined;
    // The saved state may be older than the device, as after a backup is restored, so the registry is asked too.
    const { ids } = this;
    return (await discoveredAmong(session, ids)).length > 0 ? { base, ids } : undefined;
  }
}
