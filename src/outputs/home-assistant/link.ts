import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../base/errors.ts";
import { FaultLog, guard, type Log } from "../../base/log.ts";
import { atMost } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { EntityQueue } from "../entity-queue.ts";
import type { Outbox } from "../outbox.ts";
import { Reconnector } from "../reconnector.ts";
import { Notifications } from "./notifications.ts";
import { Rest } from "./rest.ts";
import { BadToken, type CoreAddress, CoreSession } from "./session.ts";

export interface CoreTask {
  /** Completes "Could not …". */
  what: string;
  run(session: CoreSession, rest: Rest): Promise<unknown>;
}

export interface CoreDeps {
  address: CoreAddress;
  base: string;
  log: Log;
  /** Not given when the sensors go through MQTT discovery. */
  sensors?: EntityQueue;
  text: EntityQueue;
  events: Outbox;
}

const RETRY_TASK_AFTER = 20 * SECOND;

/** The link to Home Assistant. On each connection it restores the state, then the missed events, and runs its tasks. */
export class CoreLink {
  readonly notifications: Notifications;
  session: CoreSession | undefined;
  private readonly tasks: CoreTask[] = [];
  private readonly prepared = new WeakSet<CoreSession>();
  private readonly rest: Rest;
  private readonly reconnector: Reconnector<CoreSession>;
  private readonly faults: FaultLog;
  private hasBeenDown = false;

  constructor(private readonly deps: CoreDeps) {
    this.notifications = new Notifications(deps.base);
    this.rest = new Rest(deps.address);
    this.faults = new FaultLog(deps.log);
    this.reconnector = new Reconnector({
      open: () => CoreSession.open(deps.address),
      onUp: (session) => guard(deps.log, "the link to Home Assistant", () => this.onUp(session)),
      onDown: (cause) => this.onDown(cause),
      // Each refused token is a warning in Home Assistant, and can get this address banned.
      pause: (cause) => (cause instanceof BadToken ? 60 * SECOND : SECOND),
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
    return this.rest.close();
  }

  private async onUp(session: CoreSession): Promise<void> {
    const { base, sensors, events, log } = this.deps;
    this.session = session;
    if (this.hasBeenDown) this.faults.settle("Connected to Home Assistant.");
    else log.info("Connected to Home Assistant.");
    sensors?.open((id, json) => this.rest.writeState(id, json));
    // Core reports that it runs a moment before its automations listen.
    const isListening = this.hasBeenDown && !this.prepared.has(session) ? sleep(SECOND / 2) : undefined;
    await Promise.all([isListening, sensors && atMost(2 * SECOND, sensors.settled())]);
    if (this.session !== session) return;
    events.open((event_data) =>
      session.call({
        type: "fire_event",
        event_type: `${base}${"place" in event_data ? "_city" : ""}_event`,
        event_data,
      }),
    );
    this.notifications.open(session);
    if (this.prepared.has(session)) return;
    this.prepared.add(session);
    for (const task of this.tasks) void this.persist(task, session);
  }

  private onDown(cause: unknown): void {
    const { sensors, text, events } = this.deps;
    if (!this.session?.isOpen) text.close();
    this.session = undefined;
    this.hasBeenDown = true;
    sensors?.close();
    events.close();
    this.notifications.close();
    this.faults.raise(
      `Home Assistant is not available (${describeError(cause)}). Trying on; the other outputs are not affected.`,
    );
  }

  private async persist(task: CoreTask, session: CoreSession): Promise<void> {
    const faults = new FaultLog(this.deps.log);
    while (session.isOpen) {
      try {
        await task.run(session, this.rest);
        return;
      } catch (error) {
        if (session.isOpen) faults.raise(`Could not ${task.what}: ${describeError(error)}.`);
        await sleep(RETRY_TASK_AFTER, undefined, { ref: false });
      }
    }
  }
}
