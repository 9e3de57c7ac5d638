import * as z from "zod/mini";
import { MINUTE } from "../../base/time.ts";
import type { HealthReport } from "../../sources/health-report.ts";
import { hasFailedForADay, trackOutages } from "../../sources/outages.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { blindNote, outageNote, QUIET_SOURCES } from "./logic/notes.ts";

/** Notifies the user of a blind feed, and of a source that has failed for a day. */
export const outagesFeature: FeatureDefinition = { name: "outages", create };

function create({ core, health, clock, saved, bus }: FeatureContext): Feature | undefined {
  if (!core) return undefined;
  const { notifications } = core;
  /** The time of day at which each failing source began to fail. */
  const failingSince = saved.open("failingSince", z.record(z.string(), z.number()), {});
  let tracked: HealthReport = health.report;

  function notifyOfBlindness(): void {
    if (health.unseenFor(performance.now()) >= MINUTE) notifications.set("blind", blindNote(health.cause));
    else if (!health.report.blind && !health.report.starting) notifications.set("blind", undefined);
  }

  function track(): void {
    if (tracked === health.report) return;
    tracked = health.report;
    const next = trackOutages(failingSince.value, tracked, clock.timeOfDay());
    if (next !== failingSince.value) failingSince.save(next);
  }

  function notifyOfOutages(): void {
    track();
    for (const name of QUIET_SOURCES) {
      const source = health.report.sources[name];
      // After a restart, a notification stays up until the source has been tried.
      if (source?.status === "waiting") continue;
      const isLasting = hasFailedForADay(failingSince.value, name, clock.timeOfDay());
      notifications.set(`${name}_failing`, isLasting ? outageNote(name, source?.error ?? "") : undefined);
    }
  }

  return { start: () => bus.on("tick", notifyOfBlindness).on("tick", notifyOfOutages) };
}
