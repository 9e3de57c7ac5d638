import { guard, type Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import type { Frame } from "../../views/frame.ts";
import { logLines } from "../../views/texts/log-lines.ts";
import { AFTER_THE_ALERT } from "../files/pace.ts";
import type { Output } from "../output.ts";

/** Writes what happened to the log, once the sensors and events have gone out. */
export class AlertLog implements Output {
  private readonly waiting: Frame[] = [];
  private readonly task = new DebouncedTask(async () => guard(this.log, "the log", () => this.write()));

  constructor(private readonly log: Log) {}

  start(): void {}

  publish(frame: Frame): void {
    this.waiting.push(frame);
    this.task.request(AFTER_THE_ALERT / 2);
  }

  stop(): Promise<void> {
    return this.task.finish();
  }

  private write(): void {
    for (const frame of this.waiting.splice(0)) for (const line of logLines(frame)) this.log.info(line);
  }
}
