import { alarmsOf } from "../options/alarms.ts";
import { timingsOf } from "../options/types.ts";
import { Alarms } from "../outputs/alarms/alarms.ts";
import { toneCheckTask } from "../outputs/alarms/tone-check.ts";
import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { blankAlarmMemory } from "../storage/alarm-memory.ts";
import { placeOf } from "../views/alarms/alarm.ts";
import type { Context } from "./context.ts";

type Parts = Pick<Context, "options" | "log" | "storage" | "health" | "monitor" | "requestSave">;

export function createAlarms({ options, log, storage, health, monitor, requestSave }: Parts): Alarms {
  const configured = alarmsOf(options.alarms);
  for (const alarm of configured) {
    if (placeOf(alarm, monitor.scene.places)) continue;
    log.warn(
      `Option alarms: there is no place "${alarm.place}", so its alarm never rings. Write home, or a place's name.`,
    );
  }
  storage.memory.alarms ??= blankAlarmMemory();
  return new Alarms({
    base: options.sensor_name,
    language: options.language,
    timings: timingsOf(options),
    log,
    configured,
    memory: storage.memory.alarms,
    scene: () => monitor.scene,
    blindFor: () => health.unseenFor(performance.now()),
    requestSave,
    onReport: (alarms) => monitor.update({ alarms }),
  });
}

export function connectAlarms({ alarms, environment, storage }: Context, core: CoreLink): void {
  const isAddOn = environment.supervisor !== undefined;
  alarms.useLink(core);
  core.addTasks(toneCheckTask({ alarms, notifications: core.notifications, isAddOn, wwwIsNew: storage.wwwIsNew }));
}
