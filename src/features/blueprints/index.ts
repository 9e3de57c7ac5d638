import type { CoreTask } from "../../home-assistant/task.ts";
import { alarmsFeature } from "../alarms/index.ts";
import { eventsFeature } from "../events/index.ts";
import { type FeatureContext, type FeatureDefinition, taskDeps } from "../feature.ts";
import { blueprintAlarmTask } from "./automation-alarms.ts";
import { blueprintTask, Installed } from "./install.ts";

/** Installs the blueprints, and hands the alarms those of the automations that were made from them. */
export const blueprintsFeature: FeatureDefinition = {
  name: "blueprints",
  restartsOn: ["language"],
  create(context) {
    const { core, options, snapshot, saved, get } = context;
    if (!core) return undefined;
    const install = blueprintTask({
      ...taskDeps(context, core),
      snapshot,
      installed: saved.open("blueprints", Installed, {}),
      hasUnsentEvents: () => get(eventsFeature)?.hasUnsent ?? false,
    });
    // With `dashboard` off the automations may be there all the same.
    return { tasks: options.dashboard ? [followAutomations(context), install] : [followAutomations(context)] };
  },
};

function followAutomations({ options, log, bus, get }: FeatureContext): CoreTask {
  return blueprintAlarmTask({
    base: options.sensor_name,
    log,
    onAlarms: (supplied) => get(alarmsFeature)?.alarms.supply(supplied),
    onTest(alarm) {
      const result = get(alarmsFeature)?.alarms.test(alarm);
      if (!result || result.ok) return;
      log.warn(result.error);
      bus.emit("commandRefused", result.error);
    },
  });
}
