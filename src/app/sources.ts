import { DAY, SECOND } from "../base/time.ts";
import { AreaKeeper } from "../sources/area-list/refresh.ts";
import { Health, type SourceName } from "../sources/health.ts";
import { Intake } from "../sources/intake.ts";
import { Sources } from "../sources/sources.ts";
import type { AppDeps, Context } from "./context.ts";

function sourceNames({ options, demo }: AppDeps): SourceName[] {
  const names: SourceName[] = ["live", "history", "archive"];
  if (!demo) names.push("areas");
  if (options.tzofar) names.push("tzofar");
  return names;
}

export function createHealth(deps: AppDeps): Health {
  return new Health(sourceNames(deps), deps.options.interval * SECOND, deps.log, performance.now());
}

/** Passes the sources' health on to the sensors and the notifications. */
export function showHealth({ health, monitor, bus }: Context): void {
  if (monitor.scene.health !== health.report) monitor.update({ health: health.report });
  bus.emit("healthChecked");
}

export function createSources(context: Context): Sources {
  const { options, log, storage, clock, health, places, monitor, bus } = context;
  const areas = new AreaKeeper(options, storage.data, (catalog) => {
    places.setCatalog(catalog);
    monitor.update({ catalog, places: places.all });
    bus.emit("placesChanged");
  });
  return new Sources({
    names: sourceNames(context),
    options,
    clock,
    log,
    health,
    recorder: storage.recorder,
    intake: new Intake(monitor, log),
    isActive: () => monitor.isActive(),
    files: [
      {
        name: "areas",
        every: DAY,
        refresh: (download) => areas.refresh(async (url) => (await download(url))?.text ?? ""),
      },
    ],
    onHealth: () => showHealth(context),
  });
}
