import type { Saved } from "../storage/state-file.ts";
import type { Log } from "./log.ts";
import { MINUTE, SECOND } from "./time.ts";

type SavedClock = Saved["clock"];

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
  /** For each source, what its server said last, and when on the steady clock. */
  private readonly servers = new Map<string, { said: number; at: number }>();

  constructor(
    private readonly log: Log,
    /** The clock as it was saved, until we know how long ago that was. */
    private resumedFrom?: SavedClock,
    private readonly time: TimeSources = MACHINE,
  ) {
    this.origin = time.system() - time.steady();
    if (!resumedFrom) return;
    // The machine's clock may have been wrong all along, or been put right meanwhile. The shorter absence ends nothing early.
    const absences = [resumedFrom.now + resumedFrom.offset, resumedFrom.system ?? Number.NaN].map(
      (then) => time.system() - then,
    );
    const plausible = absences.filter((absence) => absence > -SERVER_SLACK);
    this.resume(resumedFrom, plausible.length > 0 ? Math.min(...plausible) : 0, time.system());
  }

  now(): number {
    return Math.round(this.origin + this.time.steady());
  }

  timeOfDay(): number {
    return this.now() + this.offset;
  }

  save(): SavedClock {
    return { now: this.now(), offset: this.offset, system: this.time.system() };
  }

  /** A source's server has told its time. */
  heard(source: string, serverTime: number): void {
    const at = this.time.steady();
    this.servers.set(source, { said: serverTime, at });
    for (const [name, heard] of this.servers) if (at - heard.at > MINUTE) this.servers.delete(name);
    // A machine that boots with the time of its last shutdown hides how long it was off.
    const saved = this.resumedFrom;
    if (saved && Math.abs(this.best() - this.now() - saved.offset) > SERVER_SLACK) {
      this.resume(saved, this.best() - saved.now - saved.offset, this.best());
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
    const said = [...this.servers.values()].map(({ said, at }) => said + this.time.steady() - at);
    // One server that agrees with the machine is enough. Failing that, a cache can only be behind.
    return said.length === 0 || said.some((time) => Math.abs(time - system) <= SERVER_SLACK)
      ? system
      : Math.max(...said);
  }

  private resume(saved: SavedClock, absence: number, timeOfDay: number): void {
    const now = saved.now + Math.max(0, absence);
    this.origin = now - this.time.steady();
    this.offset = Math.round(timeOfDay - now);
  }
}
