import { MINUTE, SECOND } from "../../../base/time.ts";
import { devicesOf, faultOf } from "../../alarms/index.ts";
import type { CoreState, Problem, Readiness } from "../contract.ts";
import { type Facts, judge, type OwnFacts, ownProblems } from "./judge.ts";
import { CORE_DOWN, NO_CORE } from "./problems.ts";

/** Readiness as the snapshot holds it. */
export interface Verdict {
  core: CoreState;
  page: Readiness;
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
/** Longer than Core takes to restart on a small computer. */
const CORE_MAY_RESTART_FOR = 3 * MINUTE;

/** Turns a series of checks into a verdict that does not flap. Times are on any steady clock. */
export class SteadyVerdict {
  private reach: Readiness["reach"] = [];
  private faultySince = new Map<string, number>();
  private coreSeenAt: number;

  constructor(
    public last: LastCheck | undefined,
    private readonly hasLastWill: boolean,
    now: number,
  ) {
    this.coreSeenAt = now;
  }

  /** `facts` is not given while Core is down, or is still being read. */
  next(core: CoreState, own: OwnFacts, facts: Omit<Facts, "excused"> | undefined, now: number): Verdict {
    const { hasLastWill } = this;
    if (core === "up") this.coreSeenAt = now;
    else this.faultySince.clear();
    if (facts && (!own.health.starting || own.health.blind)) this.check(facts, now);
    const held = this.last?.problems ?? null;
    if (core === "up" || core === "connecting") {
      return { core, hasLastWill, sensor: held, page: { problems: held, reach: this.reach } };
    }
    const fromCore = core === "down" ? held?.filter(({ check }) => check === "devices" || check === "alarms") : [];
    const problems = [core === "down" ? CORE_DOWN : NO_CORE, ...ownProblems(own), ...(fromCore ?? [])];
    // Over REST, "Core is down" could only be written once it is no longer true.
    const isTold = core === "none" || (hasLastWill && now - this.coreSeenAt >= CORE_MAY_RESTART_FOR);
    return { core, hasLastWill, sensor: isTold ? problems : held, page: { problems, reach: this.reach } };
  }

  private check(facts: Omit<Facts, "excused">, now: number): void {
    const { alarms, household, language } = facts;
    const working = new Set<string>();
    const faultySince = new Map<string, number>();
    const excused = new Set<string>();
    for (const device of alarms.flatMap((alarm) => devicesOf(alarm, household))) {
      const { id } = device;
      const fault = faultOf(device, household, language);
      if (!fault) working.add(id);
      if (!fault || fault === "missing" || !this.last?.working.includes(id)) continue;
      const since = this.faultySince.get(id) ?? now;
      faultySince.set(id, since);
      if (now - since < DEVICE_MAY_RECONNECT_FOR) excused.add(id);
    }
    const { problems, reach } = judge({ ...facts, excused });
    this.faultySince = faultySince;
    this.reach = reach;
    this.last = { problems, working: [...working, ...excused] };
  }
}
