import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import { explainFailure } from "./failure.ts";
import type { HealthReport, SourceHealth, SourceName } from "./health-report.ts";

export type { HealthReport, SourceName };

const BLIND_AFTER = 30 * SECOND;
/** The official files fail now and then on the best of days. One failure is noted, and is not yet a change of health. */
const TOLERATED: Readonly<Record<SourceName, number>> = {
  live: 2,
  history: 1,
  archive: 0,
  areas: 0,
  shapes: 0,
  tzofar: 0,
};

/** Knows how each source is doing, and whether we can see. Times are on any steady clock. */
export class Health {
  report: HealthReport;
  private readonly failures = new Map<SourceName, number>();
  private liveAt: number;
  private seenAt: number;

  constructor(
    sources: readonly SourceName[],
    private readonly liveInterval: number,
    private readonly log: Log,
    now: number,
  ) {
    const waiting = sources.map((name) => [name, { status: "waiting", error: null }]);
    this.report = { blind: false, starting: true, sources: Object.fromEntries(waiting) };
    this.liveAt = now;
    this.seenAt = now;
  }

  succeeded(name: SourceName, now: number): void {
    this.failures.delete(name);
    const counts = name === "live" || name === "tzofar";
    if (name === "live") this.liveAt = now;
    if (counts) this.seenAt = now;
    const { status, error = null } = this.report.sources[name] ?? {};
    if (status === "failing") this.log.info(`The ${name} source answers again.`);
    if (status !== "ok") this.set(name, { status: "ok", error });
    if (this.report.starting && counts) this.report = { ...this.report, starting: false };
    this.check(now);
  }

  failed(name: SourceName, cause: unknown, now: number): void {
    const count = (this.failures.get(name) ?? 0) + 1;
    this.failures.set(name, count);
    const before = this.report.sources[name];
    const error = explainFailure(cause);
    const status = count > TOLERATED[name] ? "failing" : (before?.status ?? "waiting");
    this.log[status === "failing" && before?.status !== status ? "warn" : "debug"](
      `The ${name} source fails: ${error}.`,
    );
    if (status !== before?.status || error !== before.error) this.set(name, { status, error });
    this.check(now);
  }

  check(now: number): void {
    // Someone who polls once a minute is not blind between polls.
    const liveIsGone = now - this.liveAt >= Math.max(BLIND_AFTER, this.liveInterval + 10 * SECOND);
    const blind = liveIsGone && this.report.sources.tzofar?.status !== "ok";
    if (blind === this.report.blind) return;
    this.report = { ...this.report, blind };
    if (blind) this.log.error(`Blind: alerts cannot be received in time. Likely cause: ${this.cause}.`);
    else this.log.info("Alerts are being received again.");
  }

  /** While blind, how long ago a source that counts last answered. */
  unseenFor(now: number): number {
    return this.report.blind ? now - this.seenAt : 0;
  }

  get cause(): string {
    return this.report.sources.live?.error ?? "no answer from the live file";
  }

  private set(name: SourceName, state: SourceHealth): void {
    this.report = { ...this.report, sources: { ...this.report.sources, [name]: state } };
  }
}
