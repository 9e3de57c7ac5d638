import { setTimeout as sleep } from "node:timers/promises";
import { FRESH_FOR } from "../alerts/message.ts";
import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import type { AlertEvent, CityEvent } from "../views/contract.ts";
import type { Frame } from "../views/frame.ts";
import { type Output, Refused } from "./output.ts";

export type Announcement = (AlertEvent | CityEvent) & { truncated?: true };

export interface QueuedEvent {
  at: number;
  event: Announcement;
}

export interface OutboxDeps {
  /** For the log. */
  destination: string;
  log: Log;
  now(): number;
  /** The part of a late event that still holds. A siren whose all-clear has come meanwhile gives nothing. */
  stillTrue(event: Announcement, postedAt: number): Announcement | undefined;
  /** True while that cannot be known, as after a restart before the sources have answered. */
  isUncertain(event: Announcement): boolean;
  /** Cuts an event that is too large to send. */
  fit?(event: Announcement): Announcement;
  /** An event was delivered or dropped, so the saved state is out of date. */
  onChange(): void;
}

/** `at` is when the event was posted. */
export type Send = (event: Announcement, at: number) => Promise<unknown>;

interface Item extends QueuedEvent {
  stage: "held" | "ready" | "sending";
  metOutage: boolean;
}

const isMine = ({ event }: Item): boolean => "place" in event;

export const OUTBOX_SIZE = 200;
/** An event that waits for the first connection after a start is not marked `delayed`, unless it waits this long. */
const LATE_AFTER = 2 * SECOND;
const RETRY_AFTER = SECOND / 4;
/** During an outage nothing else would drop the events that have grown too old. */
const SWEEP_EVERY = 30 * SECOND;
const STOP_WITHIN = 2 * SECOND;

/** Events on their way to one destination. An event stays here, and in the saved state, until it is acknowledged. */
export class Outbox implements Output {
  private items: Item[];
  private send: Send | undefined;
  private inOutage = false;
  private awaitsListeners = false;
  private health: Frame["scene"]["health"] | undefined;
  private sweepTimer: NodeJS.Timeout | undefined;
  private retryTimer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly deps: OutboxDeps,
    saved: readonly QueuedEvent[] = [],
  ) {
    this.items = saved.map(({ at, event }) => ({ at, event: this.fit(event), stage: "ready", metOutage: true }));
  }

  /** For the saved state. A test is left out: it must not play after a restart. */
  get unsent(): QueuedEvent[] {
    return this.items.filter(({ event }) => !event.is_test).map(({ at, event }) => ({ at, event }));
  }

  start(): void {
    this.sweepTimer = setInterval(() => this.flush(), SWEEP_EVERY);
  }

  /** A source that has just answered may settle whether a late event is still true. */
  publish({ scene }: Frame): void {
    if (scene.health === this.health) return;
    this.health = scene.health;
    this.flush();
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
  post(event: Announcement, after?: Promise<unknown>): void {
    const stage = after ? "held" : "ready";
    const item: Item = { at: this.deps.now(), event: this.fit(event), stage, metOutage: this.inOutage };
    after?.then(() => {
      item.stage = "ready";
      this.flush();
    });
    this.add(item);
  }

  /** Sends an event again as a late one: it was acknowledged, but a listener was away. */
  repeat(queued: QueuedEvent): void {
    this.add({ ...queued, stage: "ready", metOutage: true });
    this.deps.onChange();
  }

  /** The destination is up. Events that met the outage also wait for `listenersBack`; new ones never do. */
  open(send: Send, listenersBack?: Promise<unknown>): void {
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

  private fit(event: Announcement): Announcement {
    return this.deps.fit?.(event) ?? event;
  }

  private add(item: Item): void {
    this.items.push(item);
    if (this.items.length > OUTBOX_SIZE) {
      // The country's news is given up before an event for one of the user's places.
      const oldest = this.items.find((other) => !isMine(other)) ?? this.items[0];
      if (oldest) this.drop(oldest, "too many were waiting");
    }
    this.flush();
  }

  /** Events for the user's places go first, so that they never wait behind the country's backlog. */
  private flush(): void {
    if (this.stopped) return;
    const ready = this.items.filter(({ stage }) => stage === "ready");
    for (const item of [...ready.filter(isMine), ...ready.filter((other) => !isMine(other))]) this.sendOrDrop(item);
  }

  private sendOrDrop(item: Item): void {
    const { send, deps } = this;
    const age = deps.now() - item.at;
    if (age >= FRESH_FOR) this.drop(item, "it is over two minutes old");
    else if (!send || (item.metOutage && this.awaitsListeners)) return;
    else if (item.metOutage || age > LATE_AFTER) this.sendLate(item, send);
    else this.track(item, send(item.event, item.at));
  }

  private sendLate(item: Item, send: Send): void {
    if (this.deps.isUncertain(item.event)) {
      this.retry(item);
      return;
    }
    const event = this.deps.stillTrue(item.event, item.at);
    if (event) this.track(item, send({ ...event, delayed: true }, item.at));
    else this.drop(item, "it is no longer true");
  }

  private track(item: Item, acknowledged: Promise<unknown>): void {
    item.stage = "sending";
    acknowledged.then(
      () => this.remove(item),
      (error: unknown) => (error instanceof Refused ? this.drop(item, error.message) : this.retry(item)),
    );
  }

  private retry(item: Item): void {
    item.stage = "ready";
    item.metOutage = true;
    if (this.stopped) return;
    this.retryTimer ??= setTimeout(() => {
      this.retryTimer = undefined;
      this.flush();
    }, RETRY_AFTER);
  }

  private drop(item: Item, why: string): void {
    const { type, title, timestamp } = item.event;
    this.deps.log.warn(`Dropped for ${this.deps.destination}: the ${type} of ${timestamp} (${title}), as ${why}.`);
    this.remove(item);
  }

  private remove(item: Item): void {
    this.items = this.items.filter((other) => other !== item);
    this.deps.onChange();
  }
}
