import { groupBy } from "../../../base/collections.ts";
import type { Update } from "../../../status/update.ts";
import type { Alarm } from "./alarm.ts";
import { announcementOf } from "./announcement.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { Ring } from "./ring.ts";
import { targetsOf } from "./targets.ts";

/** "Hide" reaches a light only to stop it, and a speaker with no voice has nothing to play but tones. */
function isNoticed(ring: Ring): boolean {
  if (ring.device.kind === "light") return ring.kind !== "hide";
  return ring.device.kind === "phone" || Boolean(ring.alarm.voice ?? announcementOf(ring, false).tone);
}

/** Gives a function from each update of a replay to lines that name the devices which would have rung. */
export function ringExplainer(alarms: readonly Alarm[]): (update: Update) => string[] {
  const dispatcher = new Dispatcher();
  return (update) => {
    const { snapshot } = update;
    dispatcher.hear(update);
    const rings = dispatcher.dispatch(snapshot, targetsOf(alarms, snapshot.places, [])).map(({ ring }) => ring);
    dispatcher.tidy(snapshot);
    const groups = groupBy(rings.filter(isNoticed), ({ place, kind }) => `${place}: WOULD RING ${kind} on`);
    return [...groups].map(([start, group]) => `${start} ${group.map(({ device }) => device.id).join(", ")}.`);
  };
}
