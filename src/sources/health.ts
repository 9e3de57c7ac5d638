import type { Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import { explainFailure } from "./failure.ts";
import { ANSWER_WITHIN } from "./fetch.ts";
import type { HealthReport, SourceHealth, SourceName } from "./health-report.ts";

const BLIND_AFTER = 30 * SECOND;

/** Tracks each source's health, and whether alerts can still arrive in time. Times are on any steady clock. */
export class Health {
  report: HealthReport = { blind: false, starting: true, sources: {} };
  private readonly failuresInARow = new Map<SourceName, number>();
  private liveAnsweredAt: number;
  /** When the live file began to answer with no gap. */
  private liveSteadySince: number | undefined;
  private historyAnsweredAt = Number.NEGATIVE_INFINITY;
  /** When the live file or Tzofar last answered. The other sources are too slow to count. */
  private fastSourceAnsweredAt: number;

  constructor(
    private readonly liveInterval: number,
    private readonly log: Log,
    now: number,
  ) {
    this.liveAnsweredAt = now;
    this.fastSourceAnsweredAt = now;
  }

  /** Lists these sources as waiting for their first answer. */
  expect(names: readonly SourceName[]): void {
    for (const name of names) this.set(name, { status: "waiting", error: null });
  }

  /** For a source that has been turned off. */
  forget(name: SourceName): void {
    const { [name]: _, ...sources } = this.report.sources;
    this.failuresInARow.delete(name);
    this.report = { ...this.report, sources };
  }

  succeeded(name: SourceName, now: number): void {
    this.failuresInARow.delete(name);
    const { status, error = null } = this.report.sources[name] ?? {};
    if (status === "failing") this.log.info(`The ${name} source answers again.`);
    if (status !== "ok") this.set(name, { status: "ok", error });
    if (name === "live" && !this.isLiveSteady(now)) this.liveSteadySince = now;
    if (name === "live") this.liveAnsweredAt = now;
    if (name === "history") this.historyAnsweredAt = now;
    if (name === "history") this.setHistoryIsBroken(false);
    if (name === "live" || name === "tzofar") {
      this.fastSourceAnsweredAt = now;
      if (this.report.starting) this.report = { ...this.report, starting: false };
    }
    this.check(now);
  }

  /** The official files fail now and then on the best of days. Up to `tolerated` failures in a row only set `error`. */
  failed(name: SourceName, cause: unknown, now: number, tolerated = 0): void {
    const count = (this.failuresInARow.get(name) ?? 0) + 1;
    this.failuresInARow.set(name, count);
    const before = this.report.sources[name];
    const error = explainFailure(cause);
    const status = count > tolerated ? "failing" : (before?.status ?? "waiting");
    const startsFailing = status === "failing" && before?.status !== "failing";
    this.log[startsFailing ? "warn" : "debug"](`The ${name} source fails: ${error}.`);
    if (status !== before?.status || error !== before.error) this.set(name, { status, error });
    // A request that hung may have begun before the live file came back.
    if (name === "history" && status === "failing" && this.liveSteadyFor(now) > ANSWER_WITHIN)
      this.setHistoryIsBroken(true);
    this.check(now);
  }

  check(now: number): void {
    // Someone who polls once a minute is not blind between polls.
    const liveIsGone = now - this.liveAnsweredAt >= Math.max(BLIND_AFTER, this.liveInterval + 10 * SECOND);
    const blind = liveIsGone && this.report.sources.tzofar?.status !== "ok";
    if (blind === this.report.blind) return;
    this.report = { ...this.report, blind };
    if (blind) this.log.error(`Blind: alerts cannot be received in time. Likely cause: ${this.cause}.`);
    else this.log.info("Alerts are being received again.");
  }

  /** No siren can have gone unheard: the live file is answering, and the history file has covered its last gap. */
  isCaughtUp(now: number): boolean {
    return this.isLiveSteady(now) && this.historyAnsweredAt >= (this.liveSteadySince ?? now) - this.longestLiveGap;
  }

  /** While blind, how long ago the live file or Tzofar last answered. Otherwise 0. */
  unseenFor(now: number): number {
    return this.report.blind ? now - this.fastSourceAnsweredAt : 0;
  }

  /** The likely cause of being blind. */
  get cause(): string {
    return this.report.sources.live?.error ?? "no answer from the live file";
  }

  private get longestLiveGap(): number {
    return this.liveInterval + SECOND;
  }

  private isLiveSteady(now: number): boolean {
    return this.liveSteadySince !== undefined && now - this.liveAnsweredAt <= this.longestLiveGap;
  }

  private liveSteadyFor(now: number): number {
    return this.isLiveSteady(now) ? now - (this.liveSteadySince ?? now) : 0;
  }

  private setHistoryIsBroken(historyIsBroken: boolean): void {
    if (historyIsBroken !== Boolean(this.report.historyIsBroken)) this.report = { ...this.report, historyIsBroken };
  }

  private set(name: SourceName, health: SourceHealth): void {
    this.report = { ...this.report, sources: { ...this.report.sources, [name]: health } };
  }
}
