import { EventEmitter } from "node:events";
import { describeError } from "../../base/errors.ts";
import type { Language } from "../../base/language.ts";
import { FaultLog, guard, type Log } from "../../base/log.ts";
import { atMost, sleepUnlessAborted } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { CoreAddress } from "../../options/types.ts";
import type { EntityQueue } from "../entity-queue.ts";
import type { Announcement, Outbox } from "../outbox.ts";
import type { Service } from "../output.ts";
import { Reconnector } from "../reconnector.ts";
import { Notifications } from "./notifications.ts";
import { Rest } from "./rest.ts";
import { BadToken, CoreSession } from "./session.ts";
import type { CoreTask } from "./task.ts";

export interface CoreDeps {
  address: CoreAddress;
  base: string;
  language: Language;
  log: Log;
  /** Not given when the sensors go through MQTT discovery. */
  sensors?: EntityQueue;
  text: EntityQueue;
  events: Outbox;
}

interface LinkEvents {
  /** A new connection is about to be given the states. Core may have restarted. */
  restoring: [session: CoreSession];
  /** The connection has closed, or could not be made. A Core that is only silent does not count. */
  closed: [];
}

const RETRY_TASK_AFTER = 20 * SECOND;
/** After a restart, Core reports that it is running a moment before its automations listen. */
const AUTOMATIONS_LISTEN_AFTER = SECOND / 2;
const WAIT_FOR_SENSORS = 2 * SECOND;

/** The link to Home Assistant. On each connection it writes the sensors, fires missed events, and runs its tasks. */
export class CoreLink implements Service {
  readonly notifications: Notifications;
  readonly changes = new EventEmitter<LinkEvents>();
  /** Set while Core is up and its automations listen. */
  session: CoreSession | undefined;
  private readonly tasks: CoreTask[] = [];
  private readonly hasRunTasks = new WeakSet<CoreSession>();
  private readonly rest: Rest;
  private readonly reconnector: Reconnector<CoreSession>;
  private readonly faults: FaultLog;
  private hasBeenDown = false;

  constructor(private readonly deps: CoreDeps) {
    this.notifications = new Notifications(deps.base, deps.language);
    this.rest = new Rest(deps.address);
    this.faults = new FaultLog(deps.log);
    this.reconnector = new Reconnector({
      open: (stopped) => CoreSession.open(deps.address, stopped),
      onUp: (session) => guard(deps.log, "the link to Home Assistant", () => this.onUp(session)),
      onDown: (cause) => this.onDown(cause),
      // Each refused token is a warning in Home Assistant, and can get this address banned.
      retryDelay: (cause) => (cause instanceof BadToken ? 60 * SECOND : SECOND),
    });
  }

  /** A task runs once for each connection, and again until it succeeds. */
  addTasks(...tasks: CoreTask[]): void {
    this.tasks.push(...tasks);
  }

  start(): Promise<void> {
    return this.reconnector.run();
  }

  stop(): Promise<void> {
    this.reconnector.stop();
    this.deps.text.close();
    this.closeQueues();
    return this.rest.close();
  }

  private async onUp(session: CoreSession): Promise<void> {
    const { sensors, events, log } = this.deps;
    // A Core that only froze comes back on the same connection, with its subscriptions intact.
    const isNewConnection = !this.hasRunTasks.has(session);
    const { stopped } = this.reconnector;
    if (this.hasBeenDown) this.faults.settle("Connected to Home Assistant.");
    else log.info("Connected to Home Assistant.");
    if (this.hasBeenDown && isNewConnection) await sleepUnlessAborted(AUTOMATIONS_LISTEN_AFTER, stopped);
    if (!session.isOpen || stopped.aborted) return;
    if (isNewConnection) this.changes.emit("restoring", session);
    this.session = session;
    sensors?.open((id, json) => this.rest.writeState(id, json), { isNewConnection });
    if (sensors) await atMost(WAIT_FOR_SENSORS, sensors.settled());
    if (this.session !== session) return;
    events.open((event) => this.fire(session, event));
    this.notifications.open(session);
    if (this.hasRunTasks.has(session)) return;
    this.hasRunTasks.add(session);
    for (const task of this.tasks) void this.runUntilDone(task, session);
  }

  private onDown(cause: unknown): void {
    // Only its task opens the text helper's queue, and tasks do not run again on a connection that merely froze.
    if (!this.session?.isOpen) {
      this.deps.text.close();
      this.changes.emit("closed");
    }
    this.closeQueues();
    this.hasBeenDown = true;
    this.faults.raise(
      `Home Assistant is not available (${describeError(cause)}). Trying on; the other outputs are not affected.`,
    );
  }

  private closeQueues(): void {
    this.session = undefined;
    this.deps.sensors?.close();
    this.deps.events.close();
    this.notifications.close();
  }

  private fire(session: CoreSession, event_data: Announcement): Promise<unknown> {
    const event_type = `${this.deps.base}${"place" in event_data ? "_city" : ""}_event`;
    return session.call({ type: "fire_event", event_type, event_data });
  }

  private async runUntilDone(task: CoreTask, session: CoreSession): Promise<void> {
    const faults = new FaultLog(this.deps.log);
    const { stopped } = this.reconnector;
    const isUp = (): boolean => session.isOpen && !stopped.aborted;
    while (isUp()) {
      try {
        await task.run(session, this.rest);
        return;
      } catch (error) {
        if (isUp()) faults.raise(`Could not ${task.what}: ${describeError(error)}.`);
        await sleepUnlessAborted(RETRY_TASK_AFTER, stopped);
      }
    }
  }
}
