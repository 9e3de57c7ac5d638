import { sendFile } from "../../base/http-server.ts";
import { placeOf } from "../../engine/place.ts";
import { timingsOf } from "../../options/types.ts";
import { PAGE_DIR } from "../../storage/assets.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { Alarms } from "./alarms.ts";
import { alarmsOf } from "./logic/alarm.ts";
import { alarmAttributes } from "./logic/attributes.ts";
import { TONES, toneFile } from "./logic/tones.ts";
import { AlarmMemory, blankAlarmMemory } from "./saved.ts";
import { toneCheckTask } from "./tone-check.ts";
import { ToneFiles } from "./tone-files.ts";

export { ALARM_DEFAULTS, type Alarm, alarmsOf } from "./logic/alarm.ts";
export { ringExplainer } from "./logic/explained.ts";
export {
  type Device,
  type DeviceState,
  devicesOf,
  faultInState,
  faultOf,
  type Household,
  voiceLanguage,
} from "./logic/household.ts";
export { readNotifyActions, readPhones, readVoices } from "./lookups.ts";

export const alarmsFeature: FeatureDefinition<Feature & { alarms: Alarms }> = {
  name: "alarms",
  restartsOn: ["alarms", "language"],
  create,
};

function create(context: FeatureContext): Feature & { alarms: Alarms } {
  const { options, log, saved, health, core, environment, wwwIsNew, get } = context;
  const configured = alarmsOf(options.alarms);
  for (const alarm of configured) {
    if (placeOf(alarm, context.places.all)) continue;
    log.warn(
      `Option alarms: there is no place "${alarm.place}", so its alarm never rings. Write home, or a place's name.`,
    );
  }
  const memory = saved.open("alarms", AlarmMemory, blankAlarmMemory());
  const alarms = new Alarms({
    base: options.sensor_name,
    language: options.language,
    timings: timingsOf(options),
    log,
    link: core,
    configured,
    memory: memory.value,
    snapshot: context.snapshot,
    blindFor: () => health.unseenFor(performance.now()),
    mapUrl: () => get(sensorsFeature)?.mapUrl(),
    requestSave: () => memory.save(),
    onReport: context.refresh,
  });
  const tones = new ToneFiles(context.www, PAGE_DIR, () => options.dashboard || alarms.all.length > 0);
  const isAddOn = environment.supervisor !== undefined;
  return {
    alarms,
    tasks: core && [...alarms.tasks, toneCheckTask({ alarms, notifications: core.notifications, isAddOn, wwwIsNew })],
    routes: TONES.map(toneFile).map((name) => ({
      path: `/${name}`,
      handle: (_, response) => sendFile(response, PAGE_DIR, name),
    })),
    start() {
      tones.installIfNeeded();
      alarms.on("change", () => tones.installIfNeeded());
      if (core) alarms.start();
      get(sensorsFeature)?.show({
        status: (snapshot, place, { level }) => alarmAttributes(alarms.report, snapshot, place.name, level === "alert"),
      });
    },
    onUpdate: (update) => core && alarms.onUpdate(update),
    stop: () => alarms.stop(),
    pageState: (_, audience) => (audience === "stranger" ? { outcomes: [], answers: [] } : alarms.report),
  };
}
