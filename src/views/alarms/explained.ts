import { groupBy } from "../../base/collections.ts";
import type { Frame } from "../frame.ts";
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

/** Gives a function from each frame of a replay to lines that name the devices which would have rung. */
export function ringExplainer(alarms: readonly Alarm[]): (frame: Frame) => string[] {
  const dispatcher = new Dispatcher();
  return (frame) => {
    const { scene } = frame;
    dispatcher.hear(frame);
    const rings = dispatcher.dispatch(scene, targetsOf(alarms, scene.places, [])).map(({ ring }) => ring);
    dispatcher.tidy(scene);
    const groups = groupBy(rings.filter(isNoticed), ({ place, kind }) => `${place}: WOULD RING ${kind} on`);
    return [...groups].map(([start, group]) => `${start} ${group.map(({ device }) => device.id).join(", ")}.`);
  };
}
