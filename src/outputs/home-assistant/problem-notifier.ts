import type { CoverageChange } from "../../areas/coverage-change.ts";
import { MINUTE } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { Health } from "../../sources/health.ts";
import type { HealthReport } from "../../sources/health-report.ts";
import { hasFailedForADay } from "../../sources/outages.ts";
import type { AreaUpdate } from "../../storage/area-store.ts";
import type { Memory } from "../../storage/state-file.ts";
import { blindNote, changesNote, homeNote, type Note, namesNote } from "../../views/texts/notifications.ts";
import { outageNote, QUIET_SOURCES } from "../../views/texts/outages.ts";
import { testRefusedNote } from "../../views/texts/setup-notes.ts";
import type { Notifications } from "./notifications.ts";

/** Decides when to notify the user: of a failing feed, of wrong or changed areas, and of a refused test. */
export class ProblemNotifier {
  constructor(
    private readonly notifications: Notifications,
    private readonly memory: Memory,
    private readonly requestSave: () => void,
  ) {}

  ofHealth(health: Health, now: number): void {
    if (health.unseenFor(now) >= MINUTE) this.notifications.set("blind", blindNote(health.cause));
    else if (!health.report.blind && !health.report.starting) this.notifications.set("blind", undefined);
  }

  ofOutages({ sources }: HealthReport, timeOfDay: number): void {
    for (const name of QUIET_SOURCES) {
      const source = sources[name];
      // After a restart, a notification stays up until the source has been tried.
      if (source?.status === "waiting") continue;
      const isLasting = hasFailedForADay(this.memory.failingSince ?? {}, name, timeOfDay);
      this.notifications.set(`${name}_failing`, isLasting ? outageNote(name, source?.error ?? "") : undefined);
    }
  }

  ofPlaces(places: readonly Place[]): void {
    this.notifications.set("names", namesNote(places));
    const areas = places[0]?.coverage.entries.find(({ kind }) => kind === "position")?.areas;
    if (!areas || this.memory.notedHome === areas.join("\n")) return;
    this.notifications.set("home", homeNote(areas), () => {
      this.memory.notedHome = areas.join("\n");
      this.requestSave();
    });
  }

  /** Each kind has its own notification: on a first start both arrive within seconds, and one would replace the other. */
  ofAreaUpdate(changes: readonly CoverageChange[], update: AreaUpdate): void {
    if (changes.length > 0) this.notifyOnce(`areas_${update}`, changesNote(changes, update));
  }

  ofRefusal(message: string): void {
    this.notifyOnce("test", testRefusedNote(message));
  }

  /** Unlike a standing problem, it does not come back after Core restarts. */
  private notifyOnce(topic: string, note: Note): void {
    this.notifications.set(topic, note, () => undefined);
  }
}
