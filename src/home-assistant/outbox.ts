import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import { Refused } from "./refused.ts";

export interface QueuedEvent<E> {
  at: number;
  event: E;
}

export interface OutboxDeps<E> {
  /** For the log. */
  destination: string;
  log: Log;
  now(): number;
  /** An event that has waited this long is dropped. */
  maxAge: number;
  /** Such an event goes before the others, and is the last to be given up. */
  isUrgent(event: E): boolean;
  /** For the log. */
  describe(event: E): string;
  /** The part of a late event that still holds. */
  stillTrue(event: E, postedAt: number): E | undefined;
  /** True while that cannot be known, as after a restart before the sources have answered. */
  isUncertain(event: E): boolean;
  /** Cuts an event that is too large to send. */
  fit?(event: E): E;
  /** An event was posted, delivered or dropped, so the saved state is out of date. */
  onChange(): void;
}

/** `at` is when the event was posted. */
export type Send<E> = (event: E, at: number) => Promise<unknown>;

interface Item<E> extends QueuedEvent<E> {
  stage: "held" | "ready" | "sending";
  metOutage: boolean;
}

export const OUTBOX_SIZE = 200;
/** An event that waits for the first connection after a start is not marked `delayed`, unless it waits this long. */
const LATE_AFTER = 2 * SECOND;
const RETRY_AFTER = SECOND / 4;
/** During an outage nothing else would drop the events that have grown too old. */
const SWEEP_EVERY = 30 * SECOND;
const STOP_WITHIN = 2 * SECOND;

/** Events on their way to one destination. An event stays here, and in the saved state, until it is acknowledged. */
export class Outbox<E extends object> {
  private items: Item<E>[];
  private send: Send<E> | undefined;
  private inOutage = false;
  private awaitsListeners = false;
  private sweepTimer: NodeJS.Timeout | undefined;
  private retryTimer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly deps: OutboxDeps<E>,
    saved: readonly QueuedEvent<E>[] = [],
  ) {
    this.items = saved.map(({ at, event }) => ({ at, event: this.fit(event), stage: "ready", metOutage: true }));
  }

  get unsent(): QueuedEvent<E>[] {
    return this.items.map(({ at, event }) => ({ at, event }));
  }

  start(): void {
    this.sweepTimer = setInterval(() => this.flush(), SWEEP_EVERY);
  }

  /** Gives the events that are on their way a moment to be acknowledged. */
  async stop(): Promise<void> {
    clearInterval(this.sweepTimer);
    const deadline = performance.now() + STOP_WITHIN;
    do await sleep(20);
    while (this.items.some(({ stage }) => stage !== "ready") && performance.now() < deadline);
    this.stopped = true;
    clearTimeout(this.retryTimer);
  }

  /** With `after`, which must not reject, the event is held until that resolves. */
  post(event: E, after?: Promise<unknown>): void {
    const stage = after ? "held" : "ready";
    const item: Item<E> = { at: this.deps.now(), event: this.fit(event), stage, metOutage: this.inOutage };
    after?.then(() => {
      item.stage = "ready";
      this.flush();
    });
    this.add(item);
  }

  /** Sends an event again as a late one: it was acknowledged, but a listener was away. */
  repeat(queued: QueuedEvent<E>): void {
    this.add({ ...queued, stage: "ready", metOutage: true });
  }

  /** The destination is up. Events that met the outage also wait for `listenersBack`; new ones never do. */
  open(send: Send<E>, listenersBack?: Promise<unknown>): void {
    this.send = send;
    this.awaitsListeners = this.inOutage && listenersBack !== undefined;
    this.inOutage = false;
    listenersBack?.then(() => {
      if (this.send !== send) return;
      this.awaitsListeners = false;
      this.flush();
    });
    this.flush();
  }

  /** The destination is down. */
  close(): void {
    this.send = undefined;
    this.inOutage = true;
    for (const item of this.items) item.metOutage = true;
  }

  private fit(event: E): E {
    return this.deps.fit?.(event) ?? event;
  }

  private add(item: Item<E>): void {
    this.items.push(item);
    if (this.items.length > OUTBOX_SIZE) {
      const oldest = this.items.find(({ event }) => !this.deps.isUrgent(event)) ?? this.items[0];
      if (oldest) this.drop(oldest, "too many were waiting");
    }
    this.flush();
    this.deps.onChange();
  }

  /** Sends what can be sent now. */
  flush(): void {
    if (this.stopped) return;
    const ready = this.items.filter(({ stage }) => stage === "ready");
    const rank = ({ event }: Item<E>): number => (this.deps.isUrgent(event) ? 0 : 1);
    for (const item of ready.sort((a, b) => rank(a) - rank(b))) this.sendOrDrop(item);
  }

  private sendOrDrop(item: Item<E>): void {
    const { send, deps } = this;
    const age = deps.now() - item.at;
    if (age >= deps.maxAge) this.drop(item, "it is too old");
    else if (!send || (item.metOutage && this.awaitsListeners)) return;
    else if (item.metOutage || age > LATE_AFTER) this.sendLate(item, send);
    else this.track(item, send(item.event, item.at));
  }

  private sendLate(item: Item<E>, send: Send<E>): void {
    if (this.deps.isUncertain(item.event)) {
      this.retry(item);
      return;
    }
    const event = this.deps.stillTrue(item.event, item.at);
    if (event) this.track(item, send({ ...event, delayed: true }, item.at));
    else this.drop(item, "it is no longer true");
  }

  private track(item: Item<E>, acknowledged: Promise<unknown>): void {
    item.stage = "sending";
    acknowledged.then(
      () => this.remove(item),
      (error: unknown) => (error instanceof Refused ? this.drop(item, error.message) : this.retry(item)),
    );
  }

  private retry(item: Item<E>): void {
    item.stage = "ready";
    item.metOutage = true;
    if (this.stopped) return;
    this.retryTimer ??= setTimeout(() => {
      this.retryTimer = undefined;
      this.flush();
    }, RETRY_AFTER);
  }

  private drop(item: Item<E>, why: string): void {
    this.deps.log.warn(`Dropped for ${this.deps.destination}: ${this.deps.describe(item.event)}, as ${why}.`);
    this.remove(item);
  }

  private remove(item: Item<E>): void {
    this.items = this.items.filter((other) => other !== item);
    this.deps.onChange();
  }
}
