import { guard, type Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { AFTER_THE_ALERT } from "../../status/pace.ts";
import type { Update } from "../../status/update.ts";
import type { Feature, FeatureDefinition } from "../feature.ts";
import { logLines } from "./logic/lines.ts";

/** Writes what happened to the log, once the sensors and events have gone out. */
class AlertLog implements Feature {
  private readonly waiting: Update[] = [];
  private readonly task = new DebouncedTask(async () => guard(this.log, "the log", () => this.write()));

  constructor(private readonly log: Log) {}

  onUpdate(update: Update): void {
    this.waiting.push(update);
    this.task.request(AFTER_THE_ALERT / 2);
  }

  stop(): Promise<void> {
    return this.task.finish();
  }

  private write(): void {
    for (const update of this.waiting.splice(0)) for (const line of logLines(update)) this.log.info(line);
  }
}

export const logFeature: FeatureDefinition = { name: "log", create: ({ log }) => new AlertLog(log) };
