import type { Catalog } from "../areas/catalog.ts";
import { SECOND } from "../base/time.ts";
import { areasAwaitingEnd } from "../engine/queries.ts";
import { archiveSource } from "../sources/archive/source.ts";
import { AreaListSource } from "../sources/area-list/source.ts";
import { Health } from "../sources/health.ts";
import { historySource } from "../sources/history/source.ts";
import { Intake } from "../sources/intake.ts";
import { liveSource } from "../sources/live/source.ts";
import { trackOutages } from "../sources/outages.ts";
import { periodicSource } from "../sources/periodic.ts";
import { ShapesSource } from "../sources/shapes/source.ts";
import type { SourceContext } from "../sources/source.ts";
import { Sources } from "../sources/sources.ts";
import { TzofarSource } from "../sources/tzofar/source.ts";
import type { AreaUpdate } from "../storage/area-store.ts";
import type { AppDeps, Context } from "./context.ts";

export function createHealth({ options, log }: AppDeps): Health {
  return new Health(options.interval * SECOND, log, performance.now());
}

/** Passes the sources' health on to the sensors, the saved state and the notifications. */
export function showHealth({ health, monitor, clock, storage, bus, requestSave }: Context): void {
  if (monitor.scene.health !== health.report) {
    monitor.update({ health: health.report });
    const before = storage.memory.failingSince ?? {};
    storage.memory.failingSince = trackOutages(before, health.report, clock.timeOfDay());
    if (storage.memory.failingSince !== before) requestSave();
  }
  if (monitor.scene.unconfirmedUpTo !== undefined && health.isCaughtUp(performance.now()))
    monitor.update({ unconfirmedUpTo: undefined });
  bus.emit("healthChecked");
}

/** Call it before the states are restored in Core, which would show an old all-clear as if it were new. */
export function doubtEndingsIfBehind({ health, monitor, clock }: Context): void {
  if (monitor.scene.unconfirmedUpTo !== undefined || health.isCaughtUp(performance.now())) return;
  monitor.update({ unconfirmedUpTo: clock.now() });
}

export function createSources(context: Context): Sources {
  const { options, log, demo, storage, clock, health, places, monitor } = context;
  const shared: SourceContext = {
    options,
    clock,
    log,
    health,
    recorder: storage.recorder,
    intake: new Intake(monitor, log),
    onHealth: () => showHealth(context),
  };
  storage.areas.onCatalog((catalog, update) => useCatalog(context, catalog, update));
  const myAreas = (): string[] => places.all.flatMap(({ coverage }) => coverage.watched.map(({ name }) => name));
  const sources = [
    liveSource(shared, () => monitor.isActive()),
    historySource(shared),
    archiveSource(shared, {
      myAreas,
      areasAwaitingEnd: () => areasAwaitingEnd(monitor.state, clock.now(), monitor.deps.timings),
    }),
    !demo && periodicSource(shared, new AreaListSource(options.areas_url, storage.areas)),
    options.shapes_url !== "" && periodicSource(shared, new ShapesSource(options.shapes_url, storage.areas, clock)),
  ].filter((source) => source !== false);
  const tzofar = new TzofarSource(shared);
  return new Sources(shared, () => (context.options.tzofar ? [...sources, tzofar] : sources));
}

function useCatalog({ places, monitor, bus }: Context, catalog: Catalog, update: AreaUpdate): void {
  const changes = places.setCatalog(catalog);
  monitor.update({ catalog, places: places.all });
  bus.emit("placesChanged");
  bus.emit("areasUpdated", changes, update);
}
