import { MINUTE, SECOND } from "../../../base/time.ts";
import type { CoreState, Problem, Readiness } from "../contract.ts";
import type { DeviceFacts } from "./devices.ts";
import { type CoreFacts, judge, type OwnFacts, ownProblems } from "./judge.ts";
import { CORE_DOWN, NO_CORE } from "./problems.ts";

export interface Verdict {
  core: CoreState;
  page: Omit<Readiness, "devices">;
  /** The sensor's problems. Unlike the page's, they stay as they were through a restart of Core. */
  sensor: Problem[] | null;
  /** With MQTT discovery, the broker tells Home Assistant that the add-on is gone. */
  hasLastWill: boolean;
}

/** The last complete check. It is saved, so that a restart shows it until the next one is complete. */
export interface LastCheck {
  problems: Problem[];
  /** The devices that could do their part. */
  working: string[];
}

/** A speaker drops off the network for a moment, and most are unavailable just after Core starts. */
const DEVICE_MAY_RECONNECT_FOR = 30 * SECOND;
/** A call that is refused is tried again at once, and some players refuse one call in five. */
const CALL_MAY_FAIL_FOR = 10 * SECOND;
/** Longer than Core takes to restart on a small computer. */
const CORE_MAY_RESTART_FOR = 3 * MINUTE;

/** Turns a series of checks into a verdict that does not flap. */
export class SteadyVerdict {
  /** The times at which the verdict may change with no new facts. */
  deadlines: number[] = [];
  private reach: Readiness["reach"] = [];
  private excusedUntil = new Map<string, number>();
  private coreLostAt: number | undefined;

  constructor(
    public last: LastCheck | undefined,
    private readonly hasLastWill: boolean,
  ) {}

  /** `facts` is not given while Core is down, or is still being read. */
  next(core: CoreState, own: OwnFacts, facts: CoreFacts | undefined, now: number): Verdict {
    const { hasLastWill } = this;
    this.coreLostAt = core === "up" ? undefined : (this.coreLostAt ?? now);
    const goneAt = (this.coreLostAt ?? Number.POSITIVE_INFINITY) + CORE_MAY_RESTART_FOR;
    if (core !== "up") this.excusedUntil.clear();
    if (facts && (!own.health.starting || own.health.blind)) this.check(own, facts, now);
    this.deadlines = [goneAt, ...this.excusedUntil.values()];
    const held = this.last?.problems ?? null;
    if (core === "up" || core === "connecting") {
      return { core, hasLastWill, sensor: held, page: { problems: held, reach: this.reach } };
    }
    const fromCore = core === "down" ? held?.filter(({ check }) => check === "devices" || check === "alarms") : [];
    const problems = [core === "down" ? CORE_DOWN : NO_CORE, ...ownProblems(own), ...(fromCore ?? [])];
    // Over REST, "Core is down" could only be written once it is no longer true.
    const isTold = core === "none" || (hasLastWill && now >= goneAt);
    return { core, hasLastWill, sensor: isTold ? problems : held, page: { problems, reach: this.reach } };
  }

  private check(own: OwnFacts, facts: CoreFacts, now: number): void {
    const troubled = facts.devices.filter(({ fault, failure }) => fault || failure);
    const excuses = troubled.map((device): [string, number] => [device.id, this.excuseEndsAt(device, now)]);
    this.excusedUntil = new Map(excuses.filter(([, until]) => now < until));
    const excused = new Set(this.excusedUntil.keys());
    const { problems, reach } = judge(own, facts, excused);
    const working = facts.devices.filter((device) => !troubled.includes(device) || excused.has(device.id));
    this.reach = reach;
    this.last = { problems, working: working.map(({ id }) => id) };
  }

  /** Only a device that worked is excused. Failing again never lengthens its excuse. */
  private excuseEndsAt({ id, fault, failure }: DeviceFacts, now: number): number {
    if (fault === "missing" || !this.last?.working.includes(id)) return now;
    const limit = failure ? Math.min(failure.at, now) + CALL_MAY_FAIL_FOR : now + DEVICE_MAY_RECONNECT_FOR;
    return Math.min(limit, this.excusedUntil.get(id) ?? limit);
  }
}
