import type { Log } from "../base/log.ts";
import { deleteBareStates } from "../outputs/core/registry.ts";
import { discoveredAmong, undiscover } from "../outputs/core/undiscover.ts";
import { buttonIds } from "../outputs/mqtt/discovery.ts";
import { Presence } from "../outputs/mqtt/presence.ts";
import type { Memory } from "../outputs/saved/state-file.ts";
import type { Command } from "../views/contract.ts";
import { version } from "./assets.ts";
import type { Delivery } from "./delivery.ts";
import type { Options } from "./settings.ts";

export interface RoutePlan {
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
export function routeEntities({ options, delivery, memory, log, onCommand, onRemember }: RoutePlan): void {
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
    delivery.presence = new Presence({
      base,
      version: version(),
      log,
      sensors,
      gone: goesOn ? gone : [],
      onCommand,
      onAnnounced: remember,
    });
    if (!core) delivery.presence.allow();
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
      if (discovery) delivery.presence?.allow();
      else remember();
    },
  });
}
