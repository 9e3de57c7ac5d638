import type { PositionReport } from "../../areas/area.ts";
import { guard } from "../../base/log.ts";
import { HOUR } from "../../base/time.ts";
import { HOME_POSITION } from "../../engine/place.ts";
import { followHome, followPositions } from "../../home-assistant/positions.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { FeatureContext } from "../feature.ts";
import { missingTrackersNote } from "./logic/notes.ts";

export interface LostEntity {
  place: string;
  entity: string;
  cause: "gone" | "no_coordinates";
}

const NO_COORDINATES_FOR = HOUR;

/** Moves each place with the entity that it follows, and knows which of those entities are lost. */
export class FollowedEntities implements CoreTask {
  readonly what = "follow the positions";
  private gone = new Set<string>();
  private lastLost = "[]";

  constructor(private readonly context: FeatureContext) {}

  async run(session: CoreSession): Promise<void> {
    const { places, log } = this.context;
    const ids = places.followed.filter((id) => id !== HOME_POSITION);
    const gone = new Set(ids);
    await followHome(session, (point) => this.move(HOME_POSITION, { at: 0, point, isExact: true }));
    const onReport = (id: string, report: PositionReport): void => {
      if (gone.delete(id)) this.notify();
      this.move(id, report);
    };
    await followPositions(session, ids, onReport, (id) => {
      gone.add(id);
      this.notify();
    });
    this.gone = gone;
    if (gone.size > 0)
      log.warn(`Home Assistant has no entity called ${[...gone].join(", ")}. Check the option places.`);
    this.notify();
  }

  lost(timeOfDay: number): LostEntity[] {
    const { places } = this.context;
    return places.all.flatMap(({ name: place, entity }): LostEntity[] => {
      if (!entity) return [];
      if (this.gone.has(entity)) return [{ place, entity, cause: "gone" }];
      const since = places.trackOf(entity)?.noCoordinatesSince ?? timeOfDay;
      return timeOfDay - since >= NO_COORDINATES_FOR ? [{ place, entity, cause: "no_coordinates" }] : [];
    });
  }

  readonly tick = (): void => {
    const { places, clock, refresh } = this.context;
    const lost = JSON.stringify(this.lost(clock.timeOfDay()));
    const hasChanged = places.tick() || lost !== this.lastLost;
    this.lastLost = lost;
    if (hasChanged) refresh();
  };

  private move(id: string, report: PositionReport): void {
    const { places, log, refresh } = this.context;
    guard(log, "a position", () => places.move(id, report) && refresh());
  }

  private notify(): void {
    this.context.core?.notifications.set("trackers", missingTrackersNote([...this.gone]));
  }
}
