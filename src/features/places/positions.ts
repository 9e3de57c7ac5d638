import type { Point } from "../../areas/area.ts";
import { HOME_POSITION } from "../../engine/place.ts";
import { followEntities } from "../../home-assistant/follow.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import { missingTrackersNote } from "../../status/texts/setup-notes.ts";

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

function pointOf({ latitude, longitude }: Record<string, unknown>): Point | undefined {
  return typeof latitude === "number" && typeof longitude === "number" ? { lat: latitude, lon: longitude } : undefined;
}

/** Reports each position now and whenever it changes. Gives the ids that Core does not have. */
async function followPositions(
  session: CoreSession,
  ids: readonly string[],
  listener: (id: string, point: Point) => void,
): Promise<string[]> {
  let home: Point | undefined;
  const readHome = async (): Promise<void> => {
    home = pointOf(await session.call<Record<string, unknown>>({ type: "get_config" }));
    if (home) listener(HOME_POSITION, home);
  };
  await session.subscribe({ type: "subscribe_events", event_type: "core_config_updated" }, () => {
    readHome().catch(() => undefined);
  });
  await readHome();
  const missing = new Set(ids);
  if (ids.length === 0) return [];
  await followEntities(session, ids, (id, { state, attributes }) => {
    missing.delete(id);
    // A tracker that only knows the home network has no coordinates.
    const point = pointOf(attributes) ?? (state === "home" ? home : undefined);
    if (point && state !== "unavailable") listener(id, point);
  });
  // Core sends the first states right after it confirms the subscription, so they have come once a ping is answered.
  await session.ping();
  return [...missing];
}
