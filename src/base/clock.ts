import { uptime } from "node:os";
import type { Log } from "./log.ts";
import { MINUTE, SECOND } from "./time.ts";

export interface SavedClock {
  now: number;
  offset: number;
  /** The machine's time of day. */
  system?: number;
  /** When the machine booted, by its own time. */
  bootedAt?: number;
}

export interface TimeSources {
  /** The machine's time of day, which may be wrong and may jump. */
  system(): number;
  /** Never jumps. */
  steady(): number;
  /** How long the machine has been on. */
  uptime?(): number;
}

const MACHINE: TimeSources = {
  system: () => Date.now(),
  steady: () => performance.now(),
  uptime: () => uptime() * SECOND,
};
/** A server's `Date` counts whole seconds and may come from a cache. */
const SERVER_SLACK = 15 * SECOND;
const SYSTEM_SLACK = 2 * SECOND;

/**
 * The machine's clock may have been wrong all along, or been corrected while the program was down, which gives two
 * answers. The shorter is taken, so that no alert times out early.
 */
function downtimeSince(saved: SavedClock, system: number): number {
  const candidates = [system - saved.now - saved.offset, system - (saved.system ?? Number.NaN)];
  const plausible = candidates.filter((downtime) => downtime > -SERVER_SLACK);
  return plausible.length > 0 ? Math.min(...plausible) : 0;
}

/**
 * The engine's clock. `now` never jumps, so a machine that corrects its time by an hour neither ends an alert nor
 * prolongs one. The time of day is `now + offset`. The offset follows such a correction, or follows the feed's
 * servers when the machine's own time is plainly wrong.
 */
export class Clock {
  offset = 0;
  /** After a boot, until a server has told the time: how long ago anything up to this time happened is not known. */
  doubtedUpTo: number | undefined;
  private origin: number;
  /** For each source, what its server said last, and when on the steady clock. */
  private readonly servers = new Map<string, { said: number; at: number }>();

  constructor(
    private readonly log: Log,
    /** The saved clock. It is kept until a server confirms how long the program was down. */
    private resumedFrom?: SavedClock,
    private readonly time: TimeSources = MACHINE,
  ) {
    this.origin = time.system() - time.steady();
    if (!resumedFrom) return;
    this.resume(resumedFrom, downtimeSince(resumedFrom, time.system()), time.system());
    const isSameBoot = Math.abs((this.bootedAt() ?? Number.NaN) - (resumedFrom.bootedAt ?? Number.NaN)) < SYSTEM_SLACK;
    if (!isSameBoot) this.doubtedUpTo = resumedFrom.now;
  }

  now(): number {
    return Math.round(this.origin + this.time.steady());
  }

  timeOfDay(): number {
    return this.now() + this.offset;
  }

  save(): SavedClock {
    return { now: this.now(), offset: this.offset, system: this.time.system(), bootedAt: this.bootedAt() };
  }

  /** Takes the `Date` header of a source's reply. */
  noteServerTime(source: string, serverTime: number): void {
    const at = this.time.steady();
    this.servers.set(source, { said: serverTime, at });
    for (const [name, last] of this.servers) if (at - last.at > MINUTE) this.servers.delete(name);
    // A Raspberry Pi boots with the time of its last shutdown, so only a server can tell how long it was off.
    const saved = this.resumedFrom;
    if (saved && Math.abs(this.bestTimeOfDay() - this.now() - saved.offset) > SERVER_SLACK) {
      this.resume(saved, this.bestTimeOfDay() - saved.now - saved.offset, this.bestTimeOfDay());
    }
    if (saved) this.doubtedUpTo = undefined;
    this.resumedFrom = undefined;
    this.check();
  }

  /** Call it before the first message: from then on `now` must not move, even if the downtime was misjudged. */
  commit(): void {
    this.resumedFrom = undefined;
  }

  /** Moves the offset if the time of day has drifted or jumped. */
  check(): void {
    const best = this.bestTimeOfDay();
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

  private bootedAt(): number | undefined {
    const { time } = this;
    return time.uptime && Math.round(time.system() - time.uptime());
  }

  private bestTimeOfDay(): number {
    const system = this.time.system();
    const said = [...this.servers.values()].map(({ said, at }) => said + this.time.steady() - at);
    // One server that agrees with the machine is enough. Otherwise the latest wins, since a cached reply is behind.
    return said.length === 0 || said.some((time) => Math.abs(time - system) <= SERVER_SLACK)
      ? system
      : Math.max(...said);
  }

  private resume(saved: SavedClock, downtime: number, timeOfDay: number): void {
    const now = saved.now + Math.max(0, downtime);
    this.origin = now - this.time.steady();
    this.offset = Math.round(timeOfDay - now);
  }
}
