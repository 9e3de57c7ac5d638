import type { Clock } from "../base/clock.ts";
import type { Log } from "../base/log.ts";
import type { Options } from "../options/types.ts";
import type { Recorder } from "../storage/recorder.ts";
import type { Health } from "./health.ts";
import type { SourceName } from "./health-report.ts";
import type { Intake } from "./intake.ts";

/** Something that is read from the network. It keeps its own schedule, and reports each outcome to `health`. */
export interface Source {
  readonly name: SourceName;
  /** False if its schedule has stopped. A source whose polls all fail is still turning. */
  readonly isTurning: boolean;
  start(): void | Promise<void>;
  stop(): void | Promise<void>;
}

/** What every source is given. */
export interface SourceContext {
  options: Options;
  clock: Clock;
  log: Log;
  health: Health;
  intake: Intake;
  recorder: Recorder;
  /** Called after every report to `health`, good or bad. */
  onHealth(): void;
}
