import type { Language } from "../../base/language.ts";
import { guard, type Log } from "../../base/log.ts";
import { SECOND } from "../../base/time.ts";
import type { Alarm } from "../../views/alarms/alarm.ts";
import type { Household } from "../../views/alarms/household.ts";
import type { Frame } from "../../views/frame.ts";
import type { Facts, OwnFacts } from "../../views/readiness/judge.ts";
import type { Channels } from "../../views/readiness/reactions.ts";
import { type LastCheck, SteadyVerdict, type Verdict } from "../../views/readiness/verdict.ts";
import type { CoreState } from "../../views/readiness-contract.ts";
import type { Output } from "../output.ts";
import { AutomationWatch } from "./automation-watch.ts";
import type { CoreLink } from "./link.ts";

export interface ReadinessDeps {
  language: Language;
  channels: Channels;
  usesDiscovery: boolean;
  log: Log;
  core: CoreLink | undefined;
  alarms: { readonly all: readonly Alarm[]; readonly household: Household | undefined };
  formerNames: readonly string[];
  saved: LastCheck | undefined;
  ownFacts(): OwnFacts;
  /** Called only when it has changed. */
  onVerdict(verdict: Verdict, last: LastCheck | undefined): void;
}

const CHECK_EVERY = SECOND;
const CONNECT_WITHIN = 5 * SECOND;

/** Judges readiness on a timer of its own, from facts that are kept up to date elsewhere. It asks Core nothing itself. */
export class ReadinessCheck implements Output {
  private readonly verdicts: SteadyVerdict;
  private connectBy = performance.now() + CONNECT_WITHIN;
  private watch: AutomationWatch | undefined;
  private entities: Frame["entities"] = [];
  private shown = "";
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly deps: ReadinessDeps) {
    this.verdicts = new SteadyVerdict(deps.saved, deps.usesDiscovery, performance.now());
  }

  start(): void {
    const { core, channels, log } = this.deps;
    const entityIds = (): string[] => this.entities.map(({ id }) => id);
    core?.addTasks({
      what: "watch the automations",
      run: (session, rest) => {
        this.watch = new AutomationWatch(session, rest, { base: channels.base, log, entityIds });
        return this.watch.start();
      },
    });
    this.timer = setInterval(() => guard(log, "the check of readiness", () => this.check()), CHECK_EVERY);
  }

  publish({ entities }: Frame): void {
    this.entities = entities;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  check(): void {
    const now = performance.now();
    const own = this.deps.ownFacts();
    const verdict = this.verdicts.next(this.coreState(now), own, this.facts(own), now);
    const { last } = this.verdicts;
    const json = JSON.stringify([verdict, last?.working]);
    if (json === this.shown) return;
    this.shown = json;
    this.deps.onVerdict(verdict, last);
  }

  private coreState(now: number): CoreState {
    const { core } = this.deps;
    if (!core) return "none";
    if (!core.session) return now < this.connectBy ? "connecting" : "down";
    this.connectBy = now;
    return "up";
  }

  private facts(own: OwnFacts): Omit<Facts, "excused"> | undefined {
    const { core, alarms, language, channels, formerNames } = this.deps;
    const { household } = alarms;
    const read = this.watch?.session === core?.session ? this.watch?.facts : undefined;
    if (!household || !read) return undefined;
    const { automations, orphanedNames } = read;
    const former = [...formerNames, ...orphanedNames];
    return { ...own, language, channels, alarms: alarms.all, household, automations, formerNames: former };
  }
}
