import type { Language } from "../../base/language.ts";
import { guard, type Log } from "../../base/log.ts";
import { SECOND } from "../../base/time.ts";
import type { CoreLink } from "../../home-assistant/link.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Alarm, Household } from "../alarms/index.ts";
import type { Feature } from "../feature.ts";
import { AutomationWatch } from "./automation-watch.ts";
import type { CoreState } from "./contract.ts";
import type { Facts, OwnFacts } from "./logic/judge.ts";
import type { Channels } from "./logic/reactions.ts";
import { type LastCheck, SteadyVerdict, type Verdict } from "./logic/verdict.ts";

export interface ReadinessDeps {
  language: Language;
  channels: Channels;
  usesDiscovery: boolean;
  log: Log;
  core: CoreLink | undefined;
  alarms(): { readonly all: readonly Alarm[]; readonly household: Household | undefined } | undefined;
  entityIds(): string[];
  formerNames: readonly string[];
  saved: LastCheck | undefined;
  ownFacts(): OwnFacts;
  /** Called only when it has changed. */
  onVerdict(last: LastCheck | undefined): void;
}

const CHECK_EVERY = SECOND;
const CONNECT_WITHIN = 5 * SECOND;

/** Judges readiness on a timer of its own, from facts that are kept up to date elsewhere. It asks Core nothing itself. */
export class ReadinessCheck implements Feature {
  private readonly verdicts: SteadyVerdict;
  private connectBy = performance.now() + CONNECT_WITHIN;
  private watch: AutomationWatch | undefined;
  verdict: Verdict | undefined;
  private shown = "";
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly deps: ReadinessDeps) {
    this.verdicts = new SteadyVerdict(deps.saved, deps.usesDiscovery, performance.now());
  }

  get task(): CoreTask {
    const { channels, log, entityIds } = this.deps;
    return {
      what: "watch the automations",
      run: (session, rest) => {
        this.watch = new AutomationWatch(session, rest, { base: channels.base, log, entityIds });
        return this.watch.start();
      },
    };
  }

  start(): void {
    this.check();
    this.timer = setInterval(() => guard(this.deps.log, "the check of readiness", () => this.check()), CHECK_EVERY);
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
    this.verdict = verdict;
    this.deps.onVerdict(last);
  }

  private coreState(now: number): CoreState {
    const { core } = this.deps;
    if (!core) return "none";
    if (!core.session) return now < this.connectBy ? "connecting" : "down";
    this.connectBy = now;
    return "up";
  }

  private facts(own: OwnFacts): Omit<Facts, "excused"> | undefined {
    const { core, language, channels, formerNames } = this.deps;
    const { all = [], household } = this.deps.alarms() ?? {};
    const read = this.watch?.session.isOpen && core?.session ? this.watch?.facts : undefined;
    if (!household || !read) return undefined;
    const { automations, orphanedNames } = read;
    const former = [...formerNames, ...orphanedNames];
    return { ...own, language, channels, alarms: all, household, automations, formerNames: former };
  }
}
