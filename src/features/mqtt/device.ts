import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { EntityQueue } from "../../home-assistant/entity-queue.ts";
import { followEntities } from "../../home-assistant/follow.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Command } from "../../status/contract.ts";
import {
  availabilityTopic,
  commandTopic,
  configTopic,
  deviceConfig,
  feedSensorId,
  stateTopic,
} from "../sensors/index.ts";
import type { BrokerSession } from "./session.ts";

export interface MqttDeviceDeps {
  base: string;
  version: string;
  log: Log;
  sensors: EntityQueue;
  /** The entities that the device had when it was last announced, and has no longer. */
  removedIds(): readonly string[];
  onCommand(command: Command): void;
  /** Home Assistant has been sent the whole device. */
  onAnnounced(): void;
}

/** The device that MQTT discovery shows in Home Assistant. */
export class MqttDevice {
  readonly willTopic: string;
  private session: BrokerSession | undefined;
  private lastSession: BrokerSession | undefined;
  private isCoreAway = false;
  private mayAnnounce = false;

  constructor(private readonly deps: MqttDeviceDeps) {
    this.willTopic = availabilityTopic(deps.base);
  }

  /** Call it once no REST state holds one of our ids. An entity announced before that would keep a `_2` for good. */
  allow(): void {
    this.mayAnnounce = true;
    this.announce();
  }

  async open(session: BrokerSession): Promise<void> {
    const { base, sensors, onCommand } = this.deps;
    this.session = session;
    const isNewConnection = session !== this.lastSession;
    this.lastSession = session;
    sensors.open((id, json, state) => session.publish(stateTopic(base, id), json, this.isRetained(id, state)), {
      isNewConnection,
    });
    // States come before `online`, or the retained ones of an earlier run would show for a moment.
    await sensors.settled();
    this.announce();
    await session.subscribe(commandTopic(base), (action, retained) => {
      if (!retained && action === "test") onCommand({ action, type: "alert" });
      if (!retained && action === "clear") onCommand({ action });
    });
    // The broker sends a last will 30 s late, so an earlier connection's `offline` can arrive during this one.
    await session.subscribe(
      this.willTopic,
      (payload, retained) => payload === "offline" && !retained && this.announce(),
    );
  }

  close(): void {
    this.session = undefined;
    this.deps.sensors.close();
  }

  coreIsAway(): void {
    this.isCoreAway = true;
  }

  /** Core has read the retained states. */
  coreIsBack(): void {
    const { sensors } = this.deps;
    if (!this.isCoreAway) return;
    this.isCoreAway = false;
    sensors.rewrite(...sensors.views.map(({ id }) => id));
  }

  /** It tells when Core has read the retained states, some seconds before Core's birth message would. */
  task(): CoreTask {
    return {
      what: "follow the discovered entities",
      run: (session) =>
        followEntities(session, [feedSensorId(this.deps.base)], (_id, { state }) => {
          if (state === "on" || state === "off") this.coreIsBack();
        }),
    };
  }

  announce(): void {
    if (this.session) this.publish(this.session).catch((error: unknown) => this.deps.log.debug(describeError(error)));
  }

  /** A Core that is away must find the old off at the broker, or the new on would meet no `from: "off"` trigger. */
  private isRetained(id: string, state: string): boolean {
    return !this.isCoreAway || state !== "on" || id === feedSensorId(this.deps.base);
  }

  private async publish(session: BrokerSession): Promise<void> {
    const { base, version, sensors, onAnnounced } = this.deps;
    await session.publish(this.willTopic, "online", true);
    if (!this.mayAnnounce) return;
    const publishConfig = (removed: readonly string[]): Promise<unknown> =>
      session.publish(configTopic(base), JSON.stringify(deviceConfig(base, version, sensors.views, removed)), true);
    const removed = this.deps.removedIds();
    // Core drops an entity in two steps: a config that marks it as removed, then one without it.
    if (removed.length > 0) await publishConfig(removed);
    await publishConfig([]);
    for (const id of removed) await session.publish(stateTopic(base, id), "", true);
    onAnnounced();
  }
}
