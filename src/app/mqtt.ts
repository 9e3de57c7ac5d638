import { hostname } from "node:os";
import { shortHash } from "../base/hash.ts";
import { mqttTopicOf } from "../options/types.ts";
import type { Entities } from "../outputs/home-assistant/entities.ts";
import { EntityCleanup } from "../outputs/home-assistant/entity-cleanup.ts";
import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { MqttDevice } from "../outputs/mqtt/device.ts";
import { probeTopic } from "../outputs/mqtt/discovery.ts";
import { BrokerLink } from "../outputs/mqtt/link.ts";
import { MissedMessages } from "../outputs/mqtt/missed-messages.ts";
import type { Outbox } from "../outputs/outbox.ts";
import { version } from "../storage/assets.ts";
import type { Context } from "./context.ts";

/** The device of `mqtt_discovery`, if that is on. Either way, Core is rid of the entities of an earlier setup. */
export function createDiscovery(context: Context, { sensors }: Entities, core?: CoreLink): MqttDevice | undefined {
  const { options, log, storage, requestSave, runCommand } = context;
  const { sensor_name: base, mqtt_discovery: discovery } = options;
  const cleanup = new EntityCleanup({ base, discovery, sensors, memory: storage.memory, requestSave });
  const device = discovery
    ? new MqttDevice({
        base,
        version: version(),
        log,
        sensors,
        removedIds: () => cleanup.removedFromDevice,
        onCommand: runCommand,
        onAnnounced: () => cleanup.remember(),
      })
    : undefined;
  if (core) core.addTasks(cleanup.task(() => device?.allow()));
  else device?.allow();
  if (device) core?.addTasks(device.task());
  return device;
}

interface Parts {
  outbox: Outbox;
  device: MqttDevice | undefined;
  core: CoreLink | undefined;
}

/** Nothing if neither `mqtt` nor `mqtt_discovery` is on. */
export function createBrokerLink(context: Context, { outbox, device, core }: Parts): BrokerLink | undefined {
  const { options, environment, log } = context;
  const topic = mqttTopicOf(options);
  if (!topic && !device) return undefined;
  return new BrokerLink({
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
}

function createMissedMessages({ options, clock, storage, requestSave }: Context, outbox: Outbox): MissedMessages {
  const onChange = (): void => {
    storage.memory.missedMqtt = missed.missed;
    requestSave();
  };
  const missed = new MissedMessages(
    { now: () => clock.now(), repeat: (message) => outbox.repeat(message), onChange },
    options.mqtt ? storage.memory.missedMqtt : [],
  );
  return missed;
}
