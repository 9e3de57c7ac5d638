import { hostname } from "node:os";
import { shortHash } from "../../base/hash.ts";
import { mqttTopicOf } from "../../options/types.ts";
import { version } from "../../storage/assets.ts";
import { AlertOutbox, eventsFeature, QueuedAlerts } from "../events/index.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { probeTopic, sensorsFeature } from "../sensors/index.ts";
import { MqttDevice } from "./device.ts";
import { BrokerLink } from "./link.ts";
import { MissedMessages } from "./missed-messages.ts";

/** The message of `mqtt`, and the device of `mqtt_discovery`. */
export const mqttFeature: FeatureDefinition = { name: "mqtt", create };

function create(context: FeatureContext): Feature | undefined {
  const { options, environment, log, core } = context;
  const topic = mqttTopicOf(options);
  const device = options.mqtt_discovery ? createDevice(context) : undefined;
  // A problem of a part that has since been turned off is no problem any more.
  if (!device) core?.notifications.set("broker", undefined);
  if (!topic) for (const part of ["undeliveredMqtt", "missedMqtt"]) context.saved.open(part, QueuedAlerts, []).save([]);
  if (!topic && !device) return undefined;
  const outbox = new AlertOutbox(context, "MQTT", "undeliveredMqtt");
  if (topic) context.get(eventsFeature)?.alsoPostTo(outbox);
  const broker = new BrokerLink({
    url: options.mqtt_url,
    supervisor: environment.supervisor,
    // The same after a restart, so that the broker cancels the last will of the run before.
    clientId: `redalert${shortHash(hostname() + environment.dataDir + options.sensor_name, 12)}`,
    log,
    topic,
    probeTopic: probeTopic(options.sensor_name),
    messages: outbox,
    missed: createMissedMessages(context, outbox),
    device,
    core,
  });
  return {
    tasks: device ? [device.task()] : [],
    start: () => outbox.start(),
    onUpdate: (update) => outbox.onUpdate(update),
    stop: () => outbox.stop(),
    connect: () => broker.start(),
    disconnect: () => broker.stop(),
  };
}

function createDevice({ options, log, runCommand, get }: FeatureContext): MqttDevice | undefined {
  const sensors = get(sensorsFeature);
  if (!sensors) return undefined;
  const device = new MqttDevice({
    base: options.sensor_name,
    version: version(),
    log,
    sensors: sensors.queue,
    removedIds: () => sensors.cleanup.removedFromDevice,
    onCommand: runCommand,
    onAnnounced: () => sensors.cleanup.remember(),
  });
  sensors.onClean = () => device.allow();
  return device;
}

function createMissedMessages({ clock, saved }: FeatureContext, outbox: AlertOutbox): MissedMessages {
  const part = saved.open("missedMqtt", QueuedAlerts, []);
  const missed: MissedMessages = new MissedMessages(
    { now: () => clock.now(), repeat: (message) => outbox.repeat(message), onChange: () => part.save(missed.missed) },
    part.value,
  );
  return missed;
}
