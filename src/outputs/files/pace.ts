import { SECOND } from "../../base/time.ts";
import type { Frame } from "../../views/frame.ts";

/** The sensors and events go out in this time, with the thread to themselves. */
export const AFTER_THE_ALERT = 100;

/** Between rewrites of a file that lists every active area: nothing to speak of for a few, four seconds for a thousand. */
export function pauseFor({ scene, cityEvents }: Frame): number {
  return cityEvents.length > 0 || !scene.shown.window ? 0 : Math.min(5 * SECOND, 4 * scene.shown.areas.size);
}
