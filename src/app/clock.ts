import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";

export interface TimeSources {
  /** The machine's time of day, which may be wrong and may jump. */
  system(): number;
  /** Never jumps. */
  steady(): number;
}

const MACHINE: TimeSources = { system: () => Date.now(), steady: () => performance.now() };
/** A server's `Date` counts whole seconds and may come from a cache. */
const SERVER_SLACK = 15 * SECOND;
const SYSTEM_SLACK = 2 * SECOND;

/**
 * The engine's clock. `now` only ever runs at one second a second, so no jump can end an alert or stick one on.
 * The time of day is `now + offset`, and it is the offset that follows a jump, or the feed's servers when the
 * machine's own time is plainly wrong.
 */
export class Clock {
  offset = 0;
  private origin: number;
  /** For each source, its server's time less the steady one. */
  private readonly servers = new Map<string, number>();

  constructor(
    private readonly log: Log,
    /** The clock as it was saved, until we know how long ago that was. */
    private resumedFrom?: { now: number; offset: number },
    private readonly time: TimeSources = MACHINE,
  ) {
    this.origin = time.system() - time.steady();
    this.resume(time.system());
  }

  now(): number {
    return Math.round(this.origin + this.time.steady());
  }

  timeOfDay(): number {
    return this.now() + this.offset;
  }

  /** A source's server has told its time. */
  heard(source: string, serverTime: number): void {
    this.servers.set(source, serverTime - this.time.steady());
    // A machine that boots with the time of its last shutdown hides how long it was off.
    if (
      this.resumedFrom &&
      Math.abs(this.best() - this.timeOfDay() + this.offset - this.resumedFrom.offset) > SERVER_SLACK
    ) {
      this.resume(this.best());
    }
    this.resumedFrom = undefined;
    this.check();
  }

  /** From the first message on, time must not be reckoned again. */
  commit(): void {
    this.resumedFrom = undefined;
  }

  check(): void {
    const best = this.best();
    const gap = best - this.timeOfDay();
    const followsSystem = Math.abs(best - this.time.system()) < SYSTEM_SLACK;
    if (Math.abs(gap) <= (followsSystem ? SYSTEM_SLACK : SERVER_SLACK)) return;
    this.offset += Math.round(gap);
    const by = `${Math.round(gap / SECOND)} s`;
    this.log.warn(
      followsSystem
        ? `The time of day moved by ${by}. Alerts are not affected.`
        : `This machine's clock is wrong; using the feed's time (${by}).`,
    );
  }

  private best(): number {
    const system = this.time.system();
    // A cache can only be behind, so the latest server is the most right.
    const server = Math.max(...this.servers.values()) + this.time.steady();
    return this.servers.size === 0 || Math.abs(server - system) <= SERVER_SLACK ? system : server;
  }

  private resume(timeOfDay: number): void {
    if (!this.resumedFrom) return;
    const now = Math.max(this.resumedFrom.now, timeOfDay - this.resumedFrom.offset);
    this.origin = now - this.time.steady();
    this.offset = Math.round(timeOfDay - now);
  }
}
