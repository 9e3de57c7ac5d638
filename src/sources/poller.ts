import { MINUTE, SECOND } from "../base/time.ts";

export interface PollDeps {
  /** Milliseconds from the start of one poll to the start of the next. It is asked again after every poll. */
  interval(failuresInARow: number, lastError: unknown): number;
  /** How many polls may be under way at once. */
  overlap: number;
  /** A turn for which this says false is skipped, and counts as neither a success nor a failure. */
  isDue?(): boolean;
  /** Rejects on a failure. */
  poll(): Promise<void>;
  onSuccess(): void;
  onFailure(error: unknown): void;
}

/** For a source that is read seldom: a failure is tried again after ten seconds, doubling to half an hour. */
export function retryDelay(failuresInARow: number): number {
  return Math.min(10 * SECOND * 2 ** (failuresInARow - 1), 30 * MINUTE);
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
    const { overlap, isDue } = this.deps;
    if (this.inFlight < overlap && (isDue?.() ?? true)) void this.poll(++this.started);
  }

  private async poll(serial: number): Promise<void> {
    this.inFlight++;
    try {
      await this.deps.poll();
      this.newestSuccess = Math.max(this.newestSuccess, serial);
      this.failures = 0;
      if (this.timer) this.deps.onSuccess();
    } catch (error) {
      // If a later poll has succeeded meanwhile, the source is well, and this one only hung.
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
