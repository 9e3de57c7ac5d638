import type { CoverageChange } from "../../areas/coverage-change.ts";
import { translate } from "../../base/language.ts";
import { MINUTE } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { Health } from "../../sources/health.ts";
import type { HealthReport } from "../../sources/health-report.ts";
import { hasFailedForADay } from "../../sources/outages.ts";
import type { AreaUpdate } from "../../storage/area-store.ts";
import type { Memory } from "../../storage/state-file.ts";
import { changesNote, homeNote, NO_HOME_AREA_NOTE, namesNote } from "../../views/texts/area-notes.ts";
import type { Note } from "../../views/texts/notifications.ts";
import { blindNote, outageNote, QUIET_SOURCES } from "../../views/texts/outages.ts";
import { commandRefusedNote } from "../../views/texts/setup-notes.ts";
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
    if (areas?.length) {
      const names = areas.join("\n");
      // News, not a problem: it is told once, and stays away once it is dismissed.
      if (this.memory.notedHome !== names) this.notifications.set("home", homeNote(areas), () => this.noteHome(names));
      return;
    }
    // With no position in use, as after `city_names` is set, neither notification is true any more.
    this.notifications.set("home", areas && NO_HOME_AREA_NOTE);
    this.noteHome(undefined);
  }

  /** Each kind has its own notification: on a first start both arrive within seconds, and one would replace the other. */
  ofAreaUpdate(changes: readonly CoverageChange[], update: AreaUpdate): void {
    if (changes.length > 0) this.notifyOnce(`areas_${update}`, changesNote(changes, update));
  }

  ofRefusal(message: string): void {
    this.notifyOnce("test", commandRefusedNote(translate(() => message)));
  }

  private noteHome(names: string | undefined): void {
    if (this.memory.notedHome === names) return;
    this.memory.notedHome = names;
    this.requestSave();
  }

  /** Unlike a standing problem, it does not come back after Core restarts. */
  private notifyOnce(topic: string, note: Note): void {
    this.notifications.set(topic, note, () => undefined);
  }
}
