import { EventEmitter } from "node:events";
import { describeError } from "../base/errors.ts";
import type { Language } from "../base/language.ts";
import { FaultLog, guard, type Log } from "../base/log.ts";
import { atMost, sleepUnlessAborted } from "../base/pacing.ts";
import { Reconnector } from "../base/reconnector.ts";
import { SECOND } from "../base/time.ts";
import type { CoreAddress } from "../options/types.ts";
import type { EntityQueue } from "./entity-queue.ts";
import { Notifications } from "./notifications.ts";
import type { Outbox } from "./outbox.ts";
import { Rest } from "./rest.ts";
import { BadToken, CoreSession } from "./session.ts";
import type { CoreTask } from "./task.ts";

export interface CoreDeps {
  address: CoreAddress;
  base: string;
  language: Language;
  log: Log;
}

interface LinkEvents {
  /** A new connection is about to be given the states. Core may have restarted. */
  restoring: [session: CoreSession];
  /** The connection has closed, or could not be made. A Core that is only silent does not count. */
  closed: [];
  /** `session` has been set or unset. A Core that freezes or thaws counts too. */
  session: [];
}

const RETRY_TASK_AFTER = 20 * SECOND;
/** After a restart, Core reports that it is running a moment before its automations listen. */
const AUTOMATIONS_LISTEN_AFTER = SECOND / 2;
const WAIT_FOR_STATES = 2 * SECOND;

/** The link to Home Assistant. On each connection it writes the states, fires missed events, and runs its tasks. */
export class CoreLink {
  readonly notifications: Notifications;
  readonly changes = new EventEmitter<LinkEvents>();
  /** Set while Core is up and its automations listen. */
  session: CoreSession | undefined;
  private states: EntityQueue | undefined;
  private events: { open(session: CoreSession): void; close(): void } | undefined;
  /** Each with the signal that ends it. */
  private readonly tasks = new Map<CoreTask, AbortSignal>();
  /** The connection on which the tasks run. It stays through a freeze of Core, as their subscriptions do. */
  private taskSession: CoreSession | undefined;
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

  /** The queue is written over REST whenever Core is up. */
  writeStates(queue: EntityQueue): void {
    this.states = queue;
  }

  /** After an outage, the events wait for the states. */
  fireEvents<E extends object>(outbox: Outbox<E>, typeOf: (event: E) => string): void {
    this.events = {
      open: (session) =>
        outbox.open((event) => session.call({ type: "fire_event", event_type: typeOf(event), event_data: event })),
      close: () => outbox.close(),
    };
  }

  /** The task runs now and on each new connection, each time until it succeeds. `stopped` ends it, subscriptions and all. */
  addTask(task: CoreTask, stopped: AbortSignal): void {
    this.tasks.set(task, stopped);
    stopped.addEventListener("abort", () => this.tasks.delete(task));
    this.runAgain(task);
  }

  runAgain(task: CoreTask): void {
    const stopped = this.tasks.get(task);
    if (stopped && this.taskSession) void this.runUntilDone(task, this.taskSession.until(stopped));
  }

  start(): Promise<void> {
    return this.reconnector.run();
  }

  stop(): Promise<void> {
    this.reconnector.stop();
    this.closeQueues();
    return this.rest.close();
  }

  private async onUp(session: CoreSession): Promise<void> {
    const { states, events } = this;
    const { log } = this.deps;
    // A Core that only froze comes back on the same connection, with its subscriptions intact.
    const isNewConnection = session !== this.taskSession;
    const { stopped } = this.reconnector;
    if (this.hasBeenDown) this.faults.settle("Connected to Home Assistant.");
    else log.info("Connected to Home Assistant.");
    if (this.hasBeenDown && isNewConnection) await sleepUnlessAborted(AUTOMATIONS_LISTEN_AFTER, stopped);
    if (!session.isOpen || stopped.aborted) return;
    if (isNewConnection) this.changes.emit("restoring", session);
    this.session = session;
    this.changes.emit("session");
    states?.open((id, json) => this.rest.writeState(id, json), { isNewConnection });
    if (states) await atMost(WAIT_FOR_STATES, states.settled());
    if (this.session !== session) return;
    events?.open(session);
    this.notifications.open(session);
    if (session === this.taskSession) return;
    this.taskSession = session;
    for (const task of this.tasks.keys()) this.runAgain(task);
  }

  private onDown(cause: unknown): void {
    if (!this.session?.isOpen) this.changes.emit("closed");
    this.closeQueues();
    this.hasBeenDown = true;
    this.faults.raise(
      `Home Assistant is not available (${describeError(cause)}). Trying on; the other outputs are not affected.`,
    );
  }

  private closeQueues(): void {
    this.session = undefined;
    this.states?.close();
    this.events?.close();
    this.notifications.close();
    this.changes.emit("session");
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
