import { SECOND } from "../base/time.ts";
import type { Snapshot } from "./snapshot.ts";

/** Files wait this long after an update, so that the sensors and events go out first. */
export const AFTER_THE_ALERT = 100;

const PAUSE_PER_HUNDRED_AREAS = 400;

/**
 * The least time between two writes of a file that lists every active area: four seconds for a thousand.
 *
 * It must not depend on the user's places. Anyone can read the www folder, and a file that is written sooner after
 * one town's sirens shows where the user lives. Areas are counted in hundreds, since clearing mine can add a few.
 */
export function pauseFor({ snapshot: { shown } }: { snapshot: Pick<Snapshot, "shown"> }): number {
  return shown.window ? Math.min(5 * SECOND, Math.floor(shown.areas.size / 100) * PAUSE_PER_HUNDRED_AREAS) : 0;
}
