import { SECOND } from "../../base/time.ts";
import type { Frame } from "../../views/frame.ts";

/** Files wait this long after a frame, so that the sensors and events go out first. */
export const AFTER_THE_ALERT = 100;

/**
 * The least time between two writes of a file that lists every active area: 4 ms for each, so four seconds for a
 * thousand. News for the user's own places never waits.
 */
export function pauseFor({ scene, cityEvents }: Frame): number {
  return cityEvents.length > 0 || !scene.shown.window ? 0 : Math.min(5 * SECOND, 4 * scene.shown.areas.size);
}
