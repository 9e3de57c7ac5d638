import { AlertEvents } from "../outputs/alert-events.ts";
import { CityEvents } from "../outputs/home-assistant/city-events.ts";
import { Entities } from "../outputs/home-assistant/entities.ts";
import { AlertLog } from "../outputs/log/alert-log.ts";
import { OutputGroup } from "../outputs/output-group.ts";
import { connectAlarms } from "./alarms.ts";
import type { Context } from "./context.ts";
import { createCardFiles, createPictureFile, createPublicFiles, createToneFiles } from "./files.ts";
import { createCoreLink } from "./home-assistant.ts";
import { createBrokerLink, createDiscovery } from "./mqtt.ts";
import { createOutbox } from "./outbox.ts";
import { createReadiness } from "./readiness.ts";
import { createStateSaver } from "./storage.ts";
import { createTimeline } from "./timeline.ts";

/** Every output that the options ask for. A new one is a line in `outputs`. */
export function createOutputs(context: Context): OutputGroup {
  const { options, log, storage } = context;
  const undelivered = storage.undelivered();
  const coreOutbox = createOutbox(context, "Home Assistant", undelivered?.events);
  const mqttOutbox = createOutbox(context, "MQTT", options.mqtt ? undelivered?.mqtt : []);
  const entities = new Entities(options.sensor_name, log, options.mqtt_discovery, {
    ids: storage.memory.unseenOn ?? [],
    save(ids) {
      storage.memory.unseenOn = ids;
      context.requestSave();
    },
  });
  const card = createCardFiles(context);
  const core = createCoreLink(context, { entities, outbox: coreOutbox, card });
  if (core) connectAlarms(context, core);
  const device = createDiscovery(context, entities, core);
  const broker = createBrokerLink(context, { outbox: mqttOutbox, device, core });
  const alertOutboxes = [...(core && options.event ? [coreOutbox] : []), ...(options.mqtt ? [mqttOutbox] : [])];

  return new OutputGroup(log, {
    // Each frame goes to these in this order, so what wakes a family comes first.
    outputs: [
      core && context.alarms,
      core && new CityEvents(coreOutbox),
      entities,
      coreOutbox,
      mqttOutbox,
      new AlertEvents(alertOutboxes, () => entities.shown, log),
      createPublicFiles(context),
      createPictureFile(context),
      card,
      createToneFiles(context),
      createReadiness(context, core),
      createTimeline(context),
      new AlertLog(log),
    ],
    links: [core, broker],
    saver: createStateSaver(context, () => ({ events: coreOutbox.unsent, mqtt: mqttOutbox.unsent })),
  });
}
