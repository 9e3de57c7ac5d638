import type { Log } from "../../base/log.ts";
import type { Options } from "../../options/types.ts";
import { version } from "../../storage/assets.ts";
import type { Memory } from "../../storage/state-file.ts";
import type { Command } from "../../views/contract.ts";
import type { Delivery } from "../delivery.ts";
import { MqttDevice } from "../mqtt/device.ts";
import { buttonIds } from "../mqtt/discovery.ts";
import { deleteBareStates } from "./registry.ts";
import { discoveredAmong, undiscover } from "./undiscover.ts";

export interface RouteDeps {
  options: Options;
  delivery: Delivery;
  memory: Memory;
  log: Log;
  onCommand(command: Command): void;
  onRemember(): void;
}

/**
 * The sensors reach Home Assistant as bare states or through MQTT discovery, never both. This sets up the route
 * that the options ask for, and removes what an earlier run left on the other one or under other ids.
 */
export function routeEntities({ options, delivery, memory, log, onCommand, onRemember }: RouteDeps): void {
  const { sensor_name: base, mqtt_discovery: discovery } = options;
  const { sensors, core } = delivery;
  const ids = sensors.views.map(({ id }) => id);
  const earlier = memory.published;
  const gone = earlier?.ids.filter((id) => !ids.includes(id)) ?? [];
  const goesOn = discovery && earlier?.discovery === true && earlier.base === base;
  const remember = (): void => {
    memory.published = { base, ids, discovery };
    onRemember();
  };

  if (discovery) {
    delivery.device = new MqttDevice({
      base,
      version: version(),
      log,
      sensors,
      gone: goesOn ? gone : [],
      onCommand,
      onAnnounced: remember,
    });
    if (!core) delivery.device.allow();
  }
  core?.addTask({
    what: "remove the entities of an earlier setup",
    async run(session, rest) {
      const last = memory.published;
      // The registry is asked too, in case the saved state was lost.
      const found = !discovery && (await discoveredAmong(session, ids)).length > 0 ? { base, ids } : undefined;
      const stale = last?.discovery && !(discovery && last.base === base) ? last : found;
      if (stale) {
        await undiscover(session, stale.base, [...stale.ids, ...buttonIds(stale.base)]).finally(() =>
          sensors.rewrite(...ids),
        );
      }
      await deleteBareStates(session, rest, discovery ? [...gone, ...ids] : gone);
      if (discovery) delivery.device?.allow();
      else remember();
    },
  });
}
