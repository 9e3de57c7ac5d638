import { unique } from "../base/collections.ts";
import { shortHash } from "../base/hash.ts";
import { mqttTopicOf } from "../options/types.ts";
import { formerNotificationsTask } from "../outputs/home-assistant/former-notifications.ts";
import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { ReadinessCheck } from "../outputs/home-assistant/readiness-check.ts";
import { notReadyNote } from "../views/readiness/problems.ts";
import { describeFault, withSetUpLink } from "../views/texts/option-notes.ts";
import type { Context } from "./context.ts";

/** Call it before the first frame, so that the sensor is among the entities from the start. */
export function createReadiness(context: Context, core: CoreLink | undefined): ReadinessCheck {
  const { options, log, storage, places, health, alarms, monitor, requestSave } = context;
  const { readiness: before, published } = storage.memory;
  const base = options.sensor_name;
  const names = unique([...(before?.formerNames ?? []), published?.base ?? base]);
  const memory = { ...before, formerNames: names.filter((name) => name !== base) };
  storage.memory.readiness = memory;
  if (published && published.base !== base) core?.addTasks(formerNotificationsTask(published.base));
  // A check that was made under other options says nothing of these.
  const { city_names, auto_home, places: wanted, alarms: configured, event, mqtt } = options;
  const hash = shortHash(JSON.stringify([base, city_names, auto_home, wanted, configured, event, mqtt]), 16);
  // Straight after a save on the page, it is still shown for the second that the new check takes, or the sensor would blip.
  const isLastShown = memory.last?.options === hash || monitor.scene.readiness !== undefined;
  const badOptions = context.faults.map(describeFault);
  const notify = (): void => {
    const { readiness: verdict } = monitor.scene;
    if (!verdict?.sensor || !memory.last) return;
    const note = notReadyNote(memory.last.problems);
    const nothingRings =
      alarms.all.length === 0 && verdict.page.reach.every(({ automations }) => automations.length === 0);
    core?.notifications.set("ready", note && withSetUpLink(note, context.pageUrl, nothingRings));
  };
  context.bus.on("pageFound", notify);
  const readiness = new ReadinessCheck({
    language: options.language,
    channels: { base, firesEvent: options.event, topic: mqttTopicOf(options) },
    usesDiscovery: options.mqtt_discovery,
    log,
    core,
    alarms,
    formerNames: memory.formerNames,
    saved: isLastShown ? memory.last : undefined,
    ownFacts: () => ({ places: places.all, health: health.report, badOptions }),
    onVerdict(verdict, last) {
      monitor.update({ readiness: verdict });
      if (!last) return;
      memory.last = { ...last, options: hash };
      notify();
      requestSave();
    },
  });
  readiness.check();
  return readiness;
}
