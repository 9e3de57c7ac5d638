import { guard } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { isoTime } from "../../base/time.ts";
import { followsSomeone } from "../../engine/place.ts";
import type { Update } from "../../status/update.ts";
import type { FeatureContext } from "../feature.ts";
import type { AlarmReport, Outcome } from "./contract.ts";
import { describeOutcome, OutcomeLog } from "./logic/outcomes.ts";
import type { AlarmState } from "./logic/state.ts";

/** Outcomes come in bursts, and each report has the sensors looked at again. */
const REPORT_AFTER = 200;

/** Tells the log, the page and the other features what the devices have done. */
export class Reporter {
  report: AlarmReport = { outcomes: [], answers: [] };
  readonly outcomes = new OutcomeLog((added) => this.onOutcome(added));
  /** The latest test of devices alone. */
  deviceTest: { at: string; devices: string[] } | undefined;
  private readonly task = new DebouncedTask(async () => guard(this.context.log, "the alarms", () => this.refresh()));
  private shown = "";
  private wasTest = false;
  private isStopped = false;

  constructor(
    private readonly context: Pick<FeatureContext, "log" | "places" | "clock" | "refresh">,
    private readonly state: AlarmState,
    /** The report, or some device's evidence, has changed. */
    private readonly onChange: () => void,
  ) {}

  onUpdate({ snapshot: { isTest } }: Update): void {
    if (isTest && !this.wasTest) this.outcomes.forgetTests();
    this.wasTest = isTest;
  }

  /** Beside the siren's areas, a line about a place that follows someone would tell where they are. */
  log(level: "info" | "warn", place: string, line: string): void {
    const { log, places } = this.context;
    if (!places.all.some((one) => one.name === place && followsSomeone(one))) log[level](line);
  }

  request(): void {
    this.task.request(REPORT_AFTER);
  }

  finish(): Promise<void> {
    this.isStopped = true;
    return this.task.finish();
  }

  private onOutcome(added: Outcome | undefined): void {
    if (added) this.log(added.result === "ok" ? "info" : "warn", added.place, describeOutcome(added));
    this.request();
  }

  private refresh(): void {
    const { state, deviceTest, context } = this;
    const { offset } = context.clock;
    const report = {
      outcomes: this.outcomes.all,
      answers: state.answers.map(({ place, name, at, isTest }) => ({
        place,
        name,
        at: isoTime(at + offset),
        is_test: isTest,
      })),
      deviceTest: deviceTest && { ...deviceTest, running: state.events.some(({ testOf }) => testOf) },
    };
    const shown = JSON.stringify([report, state.evidence]);
    if (shown === this.shown || this.isStopped) return;
    this.shown = shown;
    this.report = report;
    this.onChange();
    context.refresh();
  }
}
