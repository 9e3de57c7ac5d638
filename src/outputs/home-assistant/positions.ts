import type { Point } from "../../areas/area.ts";
import { HOME_POSITION } from "../../engine/place.ts";
import { missingTrackersNote } from "../../views/texts/setup-notes.ts";
import { followPositions } from "./follow.ts";
import type { CoreTask, TaskDeps } from "./task.ts";

/** Reports where the home and each followed entity are, and tells the user of an entity that does not exist. */
export function positionTask(
  { notifications, log }: TaskDeps,
  followed: readonly string[],
  onMove: (id: string, point: Point) => void,
): CoreTask {
  return {
    what: "follow the positions",
    async run(session) {
      let missing = new Set<string>();
      const notify = (): void => notifications.set("trackers", missingTrackersNote([...missing]));
      const trackers = followed.filter((id) => id !== HOME_POSITION);
      const unknownIds = await followPositions(session, trackers, (id, point) => {
        if (missing.delete(id)) notify();
        onMove(id, point);
      });
      missing = new Set(unknownIds);
      if (missing.size > 0)
        log.warn(`Home Assistant has no entity called ${unknownIds.join(", ")}. Check the option places.`);
      notify();
    },
  };
}
