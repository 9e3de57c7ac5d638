import { FRESH_FOR } from "../alerts/message.ts";
import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import type { AlertEvent, CityEvent } from "../views/contract.ts";
import { Refused } from "./output.ts";

export type Announcement = AlertEvent | CityEvent;

export interface QueuedEvent {
  at: number;
  event: Announcement;
}

export interface OutboxDeps {
  /** For the log. */
  destination: string;
  log: Log;
  now(): number;
  stillTrue(event: Announcement): Announcement | undefined;
  /** Whether a late event is still true cannot be known yet. `flush` asks again. */
  isUncertain(event: Announcement): boolean;
  /** Something was delivered or given up, so the saved state is out of date. */
  onChange(): void;
}

export type Send = (event: Announcement) => Promise<unknown>;

interface Item extends QueuedEvent {
  stage: "held" | "ready" | "sending";
  /** It met an outage. */
  missed: boolean;
}

export const OUTBOX_SIZE = 200;
/** A connection that is still being made at start is no outage, unless it takes this long. */
const PROMPT = 2 * SECOND;

/** Events on their way to one destination. An event stays here, and in the saved state, until it is acknowledged. */
export class Outbox {
  private items: Item[];
  private send: Send | undefined;
  private isOut = false;
  private holdsMissed = false;

  constructor(
    private readonly deps: OutboxDeps,
    saved: readonly QueuedEvent[] = [],
  ) {
    this.items = saved.map((letter) => ({ ...letter, stage: "ready", missed: true }));
  }

  get letters(): QueuedEvent[] {
    return this.items.map(({ at, event }) => ({ at, event }));
  }

  get isSending(): boolean {
    return this.items.some((item) => item.stage === "sending");
  }

  /** With `after`, which must not reject, it waits for that. */
  post(event: Announcement, after?: Promise<unknown>): void {
    const item: Item = { at: this.deps.now(), event, stage: after ? "held" : "ready", missed: this.isOut };
    this.items.push(item);
    if (this.items.length > OUTBOX_SIZE) {
      const oldest = this.items.find((other) => !("place" in other.event)) ?? this.items[0];
      if (oldest) this.drop(oldest, "too many were waiting");
    }
    after?.then(() => {
      item.stage = "ready";
      this.flush();
    });
    this.flush();
  }

  /** With `listenersBack`, what met the outage waits for that too. New events never do. */
  open(send: Send, listenersBack?: Promise<unknown>): void {
    this.send = send;
    this.holdsMissed = this.isOut && listenersBack !== undefined;
    this.isOut = false;
    listenersBack?.then(() => {
      if (this.send !== send) return;
      this.holdsMissed = false;
      this.flush();
    });
    this.flush();
  }

  close(): void {
    this.send = undefined;
    this.isOut = true;
    for (const item of this.items) item.missed = true;
  }

  /** Also drops what has grown too old. */
  flush(): void {
    for (const item of this.items) {
      if (item.stage !== "ready") continue;
      const age = this.deps.now() - item.at;
      if (age >= FRESH_FOR) this.drop(item, "it is over two minutes old");
      else if (this.send && !(item.missed && this.holdsMissed))
        this.deliver(item, this.send, item.missed || age > PROMPT);
    }
  }

  private deliver(item: Item, send: Send, isLate: boolean): void {
    if (isLate && this.deps.isUncertain(item.event)) return;
    const event = isLate ? this.deps.stillTrue(item.event) : item.event;
    if (!event) {
      this.drop(item, "it is no longer true");
      return;
    }
    item.stage = "sending";
    send(isLate ? { ...event, delayed: true } : event).then(
      () => this.remove(item),
      (error: unknown) => {
        if (error instanceof Refused) return this.drop(item, error.message);
        item.stage = "ready";
        item.missed = true;
        setTimeout(() => this.flush(), SECOND / 4).unref();
      },
    );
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
