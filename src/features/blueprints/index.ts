import type { CoreTask } from "../../home-assistant/task.ts";
import { alarmsFeature } from "../alarms/index.ts";
import { eventsFeature } from "../events/index.ts";
import { type FeatureContext, type FeatureDefinition, taskDeps } from "../feature.ts";
import { readerTask } from "./automation-reader.ts";
import { blueprintTask, Installed } from "./install.ts";
import { ConditionJudge } from "./judge.ts";

/** Installs the blueprints, and hands the alarms those of the automations that were made from them. */
export const blueprintsFeature: FeatureDefinition = {
  name: "blueprints",
  restartsOn: ["language"],
  create(context) {
    const { core, options, snapshot, saved, get } = context;
    if (!core) return undefined;
    const judge = new ConditionJudge(options.sensor_name);
    const follow = followAutomations(context, judge);
    const install = blueprintTask({
      ...taskDeps(context, core),
      snapshot,
      installed: saved.open("blueprints", Installed, {}),
      hasUnsentEvents: () => get(eventsFeature)?.hasUnsent ?? false,
    });
    return {
      // With `dashboard` off the automations may be there all the same.
      tasks: options.dashboard ? [follow, install] : [follow],
      start() {
        get(alarmsFeature)?.alarms.judgeConditionsWith(
          async ({ id }, event) => !core.session || judge.passes(core.session, id, event),
        );
      },
    };
  },
};

function followAutomations({ options, log, bus, get }: FeatureContext, judge: ConditionJudge): CoreTask {
  return readerTask({
    base: options.sensor_name,
    log,
    onRead({ alarms, configs, warned }) {
      judge.configs = configs;
      get(alarmsFeature)?.alarms.supply(alarms);
      get(alarmsFeature)?.alarms.leaveBlindWarningTo(warned);
    },
    onTest(alarm) {
      const result = get(alarmsFeature)?.alarms.test(alarm);
      if (!result || result.ok) return;
      log.warn(result.error);
      bus.emit("commandRefused", result.error);
    },
  });
}
