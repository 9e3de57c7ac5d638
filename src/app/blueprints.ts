import { blueprintAlarmTask } from "../outputs/home-assistant/blueprint-alarms.ts";
import type { CoreTask } from "../outputs/home-assistant/task.ts";
import type { Context } from "./context.ts";

/** Hands the alarms those of the automations. It runs with `dashboard` off too: the automations may be there already. */
export function createBlueprintAlarmTask({ options, log, alarms, bus }: Context): CoreTask {
  return blueprintAlarmTask({
    base: options.sensor_name,
    log,
    onAlarms: (supplied) => alarms.supply(supplied),
    onTest(alarm) {
      const result = alarms.test(alarm);
      if (result.ok) return;
      log.warn(result.error);
      bus.emit("commandRefused", result.error);
    },
  });
}
