import { SECOND } from "../base/time.ts";
import { FeedError } from "./failure.ts";

export interface PollDeps {
  /** Asked before each poll: from its start to the start of the next. */
  interval(failuresInARow: number, lastError: unknown): number;
  overlap: number;
  /** Rejects on a failure. */
  poll(): Promise<void>;
  onSuccess(): void;
  onFailure(error: unknown): void;
}

/** The option `interval` in milliseconds: halved, down to a second, while something is on. */
export function liveInterval(seconds: number, isActive: boolean): number {
  return Math.max(1, isActive ? seconds / 2 : seconds) * SECOND;
}

/** A lone failure is common and slows nothing. An area can be listed for just 8 s, so no pause is longer. */
export function slowedInterval(interval: number, failuresInARow: number, lastError: unknown): number {
  const askedToSlow = lastError instanceof FeedError && lastError.status === 429;
  const doublings = Math.max(0, failuresInARow - (askedToSlow ? 0 : 2));
  return Math.max(interval, Math.min(interval * 2 ** doublings, (askedToSlow ? 8 : 5) * SECOND));
}

/** Starts polls at a fixed rate, however long each takes. */
export class Poller {
  private timer: NodeJS.Timeout | undefined;
  private lastDue = 0;
  private started = 0;
  private newestSuccess = 0;
  private inFlight = 0;
  private failures = 0;
  private lastError: unknown;

  constructor(private readonly deps: PollDeps) {}

  start(): void {
    this.turn(performance.now());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** False only if the schedule itself has stopped: failing polls still turn. */
  get isTurning(): boolean {
    return this.timer !== undefined && performance.now() < this.nextDue() + 30 * SECOND;
  }

  private nextDue(): number {
    return this.lastDue + this.deps.interval(this.failures, this.lastError);
  }

  /** Takes up a change of interval at once. */
  reschedule(): void {
    if (this.timer) this.schedule();
  }

  private schedule(): void {
    const due = this.nextDue();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.turn(due), Math.max(0, due - performance.now()));
  }

  private turn(due: number): void {
    const now = performance.now();
    // After a stall the missed turns are not made up for.
    this.lastDue = now - due > SECOND / 4 ? now : due;
    this.schedule();
    if (this.inFlight < this.deps.overlap) void this.poll(++this.started);
  }

  private async poll(serial: number): Promise<void> {
    this.inFlight++;
    try {
      await this.deps.poll();
      this.newestSuccess = Math.max(this.newestSuccess, serial);
      this.failures = 0;
      if (this.timer) this.deps.onSuccess();
    } catch (error) {
      // A hung poll that a later one has overtaken says nothing about now.
      if (this.timer && serial > this.newestSuccess) {
        this.failures++;
        this.lastError = error;
        this.deps.onFailure(error);
      }
    } finally {
      this.inFlight--;
      this.reschedule();
    }
  }
}
