import { unique } from "../../base/collections.ts";
import { describeError } from "../../base/errors.ts";
import { FaultLog, type Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { enabledAutomations, onAutomationsChange } from "../../home-assistant/automations.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import { feedSensorId } from "../sensors/index.ts";
import { type Automation, blueprintBase, readAutomation } from "./logic/automation.ts";

export interface AutomationWatchDeps {
  base: string;
  log: Log;
  /** The ids of our own entities. */
  entityIds(): readonly string[];
  onChange(): void;
}

export interface AutomationFacts {
  automations: Automation[];
  /** Each `sensor_name` that a blueprint's automation listens for, and that no add-on in this Core has. */
  orphanedNames: string[];
}

/** A reload removes an automation and adds it again. */
const SETTLE_FOR = SECOND;
const RETRY_AFTER = 5 * SECOND;

/** Keeps a summary of Core's enabled automations, on one connection. An automation that merely runs costs nothing. */
export class AutomationWatch {
  /** Undefined until the first reading. */
  facts: AutomationFacts | undefined;
  private readonly task = new DebouncedTask(() => this.refresh());
  private readonly faults: FaultLog;

  constructor(
    readonly session: CoreSession,
    private readonly rest: Rest,
    private readonly deps: AutomationWatchDeps,
  ) {
    this.faults = new FaultLog(deps.log);
  }

  async start(): Promise<void> {
    const { session, task } = this;
    session.onClose(() => void task.finish());
    await onAutomationsChange(session, () => task.request(SETTLE_FOR));
  }

  private async refresh(): Promise<void> {
    if (!this.session.isOpen) return;
    try {
      const automations = await this.readAutomations();
      this.facts = { automations, orphanedNames: await this.orphanedNames(automations) };
      this.deps.onChange();
    } catch (error) {
      if (this.session.isOpen) this.faults.raise(`Could not check the automations: ${describeError(error)}.`);
      this.task.request(RETRY_AFTER);
    }
  }

  private async readAutomations(): Promise<Automation[]> {
    const entityIds = await this.entitiesByRegistryId();
    const automations: Automation[] = [];
    for await (const [id, config] of enabledAutomations(this.session))
      automations.push(readAutomation(id, config, entityIds));
    return automations;
  }

  private async entitiesByRegistryId(): Promise<Map<string, string>> {
    const message = { type: "config/entity_registry/get_entries", entity_ids: this.deps.entityIds() };
    const entries = await this.session.ask<Record<string, { id: string } | null>>(message);
    return new Map(Object.entries(entries ?? {}).flatMap(([entityId, entry]) => (entry ? [[entry.id, entityId]] : [])));
  }

  /** A second add-on in the same Core has a name of its own, and its automations are none of our business. */
  private async orphanedNames(automations: readonly Automation[]): Promise<string[]> {
    const names = unique(automations.flatMap((automation) => blueprintBase(automation) ?? []));
    const others = names.filter((name) => name !== this.deps.base);
    const feeds = await Promise.all(others.map((name) => this.rest.readState(feedSensorId(name))));
    return others.filter((_, at) => feeds[at] === undefined);
  }
}
