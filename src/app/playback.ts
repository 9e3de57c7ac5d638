import type { Catalog } from "../areas/catalog.ts";
import type { Outlines } from "../areas/outlines.ts";
import type { Log } from "../base/log.ts";
import { EMPTY_STATE, type State } from "../engine/state.ts";
import { hasStatusInForce, nextDeadline } from "../engine/step.ts";
import { replyText } from "../feed/decode.ts";
import type { HealthReport } from "../feed/health.ts";
import type { Frame } from "../views/frame.ts";
import { Intake } from "./intake.ts";
import { Places } from "./places.ts";
import { displayOf, type Options, rulesOf } from "./settings.ts";
import { Watch } from "./watch.ts";

export interface PlaybackPlan {
  options: Options;
  catalog: Catalog;
  outlines: Outlines;
  log: Log;
  emit(frame: Frame): void;
}

const WELL = { status: "ok", error: null } as const;
const HEALTHY: HealthReport = { blind: false, starting: false, sources: { live: WELL, history: WELL } };

/** The same watch on a virtual clock. Between replies the feed counts as healthy and idle. */
export class Playback {
  readonly watch: Watch;
  private readonly intake: Intake;

  constructor(
    { options, catalog, outlines, log, emit }: PlaybackPlan,
    private time: number,
    state: State = EMPTY_STATE,
  ) {
    const places = new Places(options, catalog, outlines, {}, log).all;
    const clock = { now: () => this.time, offset: 0 };
    const surroundings = { catalog, places, health: HEALTHY, mapData: "", stopped: false };
    this.watch = new Watch(
      { rules: rulesOf(options), display: displayOf(options), clock, log, emit },
      state,
      surroundings,
    );
    this.intake = new Intake(this.watch, log);
    this.watch.tick();
  }

  /** Throws, with the clock moved on, if the reply tells nothing. */
  reply(at: number, source: "live" | "history" | "tzofar", body: string | Buffer): void {
    this.runUntil(at);
    this.intake[source](replyText(body));
  }

  runUntil(time: number): void {
    while (this.deadline() <= time) this.advance();
    this.time = Math.max(this.time, time);
  }

  /** Runs on until nothing is active. */
  runOut(): void {
    while (this.watch.state.window || hasStatusInForce(this.watch.state)) this.advance();
  }

  private deadline(): number {
    return nextDeadline(this.watch.state, this.watch.plan.rules);
  }

  private advance(): void {
    this.time = Math.max(this.time, this.deadline());
    this.watch.hear([]);
  }
}
