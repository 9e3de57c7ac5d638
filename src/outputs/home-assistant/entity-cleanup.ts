import type { Memory } from "../../storage/state-file.ts";
import type { EntityQueue } from "../entity-queue.ts";
import { buttonIds } from "../mqtt/discovery.ts";
import { findLeftovers } from "./leftovers.ts";
import { deleteBareStates } from "./registry.ts";
import type { CoreSession } from "./session.ts";
import type { CoreTask } from "./task.ts";
import { discoveredAmong, undiscover } from "./undiscover.ts";

export interface CleanupDeps {
  base: string;
  discovery: boolean;
  sensors: EntityQueue;
  memory: Memory;
  requestSave(): void;
}

/**
 * The sensors reach Home Assistant over REST or through MQTT discovery, never both. This removes what an earlier
 * run left on the other route, or under ids that are no longer used, such as those of a deleted place.
 */
export class EntityCleanup {
  private lastRun: Memory["published"];

  constructor(private readonly deps: CleanupDeps) {
    this.lastRun = deps.memory.published;
  }

  /** The entities that the same MQTT device had in the last run, and must now drop. */
  get removedFromDevice(): string[] {
    return this.lastRun?.discovery && this.lastRun.base === this.deps.base ? this.removedIds : [];
  }

  /** Saves today's setup, for the next run to clean up after. */
  remember(): void {
    const { base, discovery, memory, requestSave } = this.deps;
    memory.published = { base, ids: this.ids, discovery };
    requestSave();
  }

  task(onClean: () => void): CoreTask {
    const { discovery } = this.deps;
    return {
      what: "remove the entities of an earlier setup",
      run: async (session, rest) => {
        this.lastRun ??= await findLeftovers(session, this.deps.base);
        await this.removeStaleDevice(session);
        await deleteBareStates(session, rest, discovery ? [...this.removedIds, ...this.ids] : this.removedIds);
        // With discovery, the setup is remembered once the device has been announced.
        if (!discovery) this.remember();
        onClean();
      },
    };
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
    const { base, discovery, memory } = this.deps;
    const last = memory.published ?? this.lastRun;
    if (last?.discovery) return discovery && last.base === base ? undefined : last;
    if (discovery) return undefined;
    // The saved state may be older than the device, as after a backup is restored, so the registry is asked too.
    const { ids } = this;
    return (await discoveredAmong(session, ids)).length > 0 ? { base, ids } : undefined;
  }
}
