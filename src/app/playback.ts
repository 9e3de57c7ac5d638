import type { Catalog } from "../areas/catalog.ts";
import type { Outlines } from "../areas/outlines.ts";
import type { Log } from "../base/log.ts";
import { hasStatusInForce, nextDeadline } from "../engine/queries.ts";
import { EMPTY_STATE, type State } from "../engine/state.ts";
import { type Options, timingsOf } from "../options/types.ts";
import { replyText } from "../sources/decode.ts";
import type { HealthReport } from "../sources/health-report.ts";
import { Intake } from "../sources/intake.ts";
import { displayOf } from "../status/snapshot.ts";
import type { Update } from "../status/update.ts";
import { Places } from "../status/watched-places.ts";
import { Monitor } from "./monitor.ts";

export interface PlaybackDeps {
  options: Options;
  catalog: Catalog;
  outlines: Outlines;
  log: Log;
  emit(update: Update): void;
}

const WELL = { status: "ok", error: null } as const;
const HEALTHY: HealthReport = { blind: false, starting: false, sources: { live: WELL, history: WELL } };

/** The same monitor on a virtual clock. Between replies the feed counts as healthy and idle. */
export class Playback {
  readonly monitor: Monitor;
  private readonly intake: Intake;

  constructor(
    { options, catalog, outlines, log, emit }: PlaybackDeps,
    private time: number,
    state: State = EMPTY_STATE,
  ) {
    const clock = { now: () => this.time, offset: 0 };
    const places = new Places(options, catalog, { outlines, saved: { value: {}, save: () => undefined }, clock, log })
      .all;
    const inputs = { catalog, places, health: HEALTHY, stopped: false };
    this.monitor = new Monitor(
      { timings: timingsOf(options), display: displayOf(options), clock, log, emit },
      state,
      inputs,
    );
    this.intake = new Intake(this.monitor, log);
    this.monitor.tick();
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
    while (this.monitor.state.window || hasStatusInForce(this.monitor.state)) this.advance();
  }

  private deadline(): number {
    return nextDeadline(this.monitor.state, this.monitor.deps.timings);
  }

  private advance(): void {
    this.time = Math.max(this.time, this.deadline());
    this.monitor.onMessages([]);
  }
}
