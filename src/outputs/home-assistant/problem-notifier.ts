import { MINUTE } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { Health } from "../../sources/health.ts";
import type { HealthReport } from "../../sources/health-report.ts";
import { hasFailedForADay } from "../../sources/outages.ts";
import type { Memory } from "../../storage/state-file.ts";
import { blindNote, homeNote, namesNote } from "../../views/texts/notifications.ts";
import { outageNote, QUIET_SOURCES } from "../../views/texts/outages.ts";
import type { Notifications } from "./notifications.ts";

/** Decides when the user is told of the feed, the places and a refused test. */
export class ProblemNotifier {
  constructor(
    private readonly board: Notifications,
    private readonly memory: Memory,
    private readonly onRemember: () => void,
  ) {}

  ofHealth(health: Health, now: number): void {
    if (health.unseenFor(now) >= MINUTE) this.board.set("blind", blindNote(health.cause));
    else if (!health.report.blind && !health.report.starting) this.board.set("blind", undefined);
  }

  ofOutages({ sources }: HealthReport, timeOfDay: number): void {
    for (const name of QUIET_SOURCES) {
      const source = sources[name];
      // After a restart, a notification stays up until the source has been tried.
      if (source?.status === "waiting") continue;
      const isLasting = hasFailedForADay(this.memory.failingSince ?? {}, name, timeOfDay);
      this.board.set(`${name}_failing`, isLasting ? outageNote(name, source?.error ?? "") : undefined);
    }
  }

  ofPlaces(places: readonly Place[]): void {
    this.board.set("names", namesNote(places));
    const areas = places[0]?.coverage.entries.find(({ kind }) => kind === "position")?.areas;
    if (!areas || this.memory.notedHome === areas.join("\n")) return;
    this.board.set("home", homeNote(areas), () => {
      this.memory.notedHome = areas.join("\n");
      this.onRemember();
    });
  }

  ofRefusal(message: string): void {
    this.board.set("test", { title: "No test now", message }, () => undefined);
  }
}
