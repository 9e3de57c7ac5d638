import { lastResult } from "../../base/collections.ts";
import { HOME, placeOf } from "../../engine/place.ts";
import type { Options } from "../../options/types.ts";
import { clipsFeature } from "../clips/index.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { Alarms } from "./alarms.ts";
import { testRoute } from "./device-tests.ts";
import { alarmAttributes } from "./logic/attributes.ts";
import { clipsToMake } from "./logic/clip-words.ts";

export { ALARM_DEFAULTS, type Alarm, alarmsOf } from "./logic/alarm.ts";
export { ringExplainer, whatRings } from "./logic/explained.ts";
export { type Device, type DeviceState, devicesOf, faultInState, faultOf, type Household } from "./logic/household.ts";
export { cannotPlayFiles } from "./logic/integrations.ts";
export { readNotifyActions, readPhones, readVoices } from "./lookups.ts";

/** It reads the options as it goes, so that a save in mid-siren costs no round. */
export const alarmsFeature: FeatureDefinition<Feature & { alarms: Alarms }> = { name: "alarms", create };

function create(context: FeatureContext): Feature & { alarms: Alarms } {
  const { core, get } = context;
  const clips = get(clipsFeature);
  if (!clips) throw new Error("The alarms need the feature clips.");
  const alarms = new Alarms(context, {
    clip: (spec) => clips.get(spec),
    speechOptions: (voice) => clips.speechOptions(voice),
    mapUrl: () => get(sensorsFeature)?.mapUrl(),
  });
  const want = lastResult((...args: Parameters<typeof clipsToMake>) => clips.want(clipsToMake(...args)));
  const checkPlaces = lastResult(({ alarms, places }: Options) => {
    for (const { place } of alarms.filter((alarm) => !placeOf(alarm, [{ name: HOME }, ...places])))
      context.log.warn(
        `Option alarms: there is no place "${place}", so its alarm never rings. Write home, or a place's name.`,
      );
  });
  const wantClips = (): void => want(alarms.all, context.places.all, context.options.language);
  return {
    alarms,
    tasks: alarms.tasks,
    routes: [testRoute(context, alarms)],
    start() {
      alarms.on("change", wantClips);
      if (core) alarms.start();
      get(sensorsFeature)?.show({
        status: (snapshot, place, { level }) => alarmAttributes(alarms.report, snapshot, place.name, level === "alert"),
      });
    },
    onUpdate(update) {
      if (core) alarms.onUpdate(update);
      checkPlaces(context.options);
      wantClips();
    },
    stop: () => alarms.stop(),
    pageState: (_, audience) => (audience === "stranger" ? { outcomes: [], answers: [] } : alarms.report),
  };
}
