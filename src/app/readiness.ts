import { unique } from "../base/collections.ts";
import { shortHash } from "../base/hash.ts";
import { mqttTopicOf } from "../options/types.ts";
import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { ReadinessCheck } from "../outputs/home-assistant/readiness-check.ts";
import { notReadyNote } from "../views/readiness/problems.ts";
import type { Context } from "./context.ts";

/** Call it before the first frame, so that the sensor is among the entities from the start. */
export function createReadiness(context: Context, core: CoreLink | undefined): ReadinessCheck {
  const { options, log, storage, places, health, alarms, monitor, requestSave } = context;
  const { readiness: before, published } = storage.memory;
  const base = options.sensor_name;
  const names = unique([...(before?.formerNames ?? []), published?.base ?? base]);
  const memory = { ...before, formerNames: names.filter((name) => name !== base) };
  storage.memory.readiness = memory;
  // A check that was made under other options says nothing of these.
  const { city_names, auto_home, places: wanted, alarms: configured, event, mqtt } = options;
  const hash = shortHash(JSON.stringify([base, city_names, auto_home, wanted, configured, event, mqtt]), 16);
  const readiness = new ReadinessCheck({
    language: options.language,
    channels: { base, firesEvent: options.event, topic: mqttTopicOf(options) },
    usesDiscovery: options.mqtt_discovery,
    log,
    core,
    alarms,
    formerNames: memory.formerNames,
    saved: memory.last?.options === hash ? memory.last : undefined,
    ownFacts: () => ({ places: places.all, health: health.report, badOptions: [] }),
    onVerdict(verdict, last) {
      monitor.update({ readiness: verdict });
      if (!last) return;
      core?.notifications.set("ready", notReadyNote(last.problems));
      memory.last = { ...last, options: hash };
      requestSave();
    },
  });
  readiness.check();
  return readiness;
}
