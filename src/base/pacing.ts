import { setTimeout as sleep } from "node:timers/promises";

export class TimeoutError extends Error {}

/** Rejects if the work takes longer than the limit, or the signal aborts. The work itself is not cancelled. */
export function within<T>(limit: number, work: Promise<T>, signal?: AbortSignal): Promise<T> {
  let cleanUp: () => void;
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => reject(new TimeoutError(`no answer in ${limit / 1000} s`)), limit);
    const onAbort = (): void => reject(signal?.reason);
    cleanUp = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    };
    if (signal?.aborted) onAbort();
    signal?.addEventListener("abort", onAbort);
    work.then(resolve, reject);
  }).finally(() => cleanUp());
}

/** Waits for the work, however it ends, but no longer than the limit. */
export function atMost(limit: number, work: Promise<unknown>): Promise<void> {
  const nothing = (): void => undefined;
  return within(limit, work).then(nothing, nothing);
}

/** Resolves after the time, or as soon as the signal aborts. */
export function sleepUnlessAborted(time: number, signal: AbortSignal): Promise<void> {
  return sleep(time, undefined, { signal }).catch(() => undefined);
}

/** Background work, such as writing a file. Many requests become one run, and runs never overlap. It must not reject. */
export class DebouncedTask {
  private timer: NodeJS.Timeout | undefined;
  private due = Number.POSITIVE_INFINITY;
  private lastRun = Number.NEGATIVE_INFINITY;
  private running: Promise<void> = Promise.resolve();
  private isQueued = false;
  private stopped = false;

  constructor(private readonly work: () => Promise<void>) {}

  /** Runs it after `delay`, and no sooner than `gap` after the last run. The earliest request wins. */
  request(delay: number, gap = 0): void {
    const now = performance.now();
    const due = Math.max(now + delay, this.lastRun + gap);
    if (this.stopped || due >= this.due) return;
    this.due = due;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), due - now);
  }

  /** Runs it now if a run was requested. */
  flush(): Promise<void> {
    if (this.timer) this.run();
    return this.running;
  }

  /** Flushes, and ignores every later request. */
  finish(): Promise<void> {
    this.stopped = true;
    return this.flush();
  }

  private run(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.due = Number.POSITIVE_INFINITY;
    if (this.isQueued) return;
    this.isQueued = true;
    this.running = this.running.then(() => {
      this.isQueued = false;
      this.lastRun = performance.now();
      return this.work();
    });
  }
}
