import type { Catalog } from "../areas/catalog.ts";
import { areasAwaitingEnd } from "../engine/queries.ts";
import { archiveSource } from "../sources/archive/source.ts";
import { AreaListSource } from "../sources/area-list/source.ts";
import { historySource } from "../sources/history/source.ts";
import { Intake } from "../sources/intake.ts";
import { liveSource } from "../sources/live/source.ts";
import { periodicSource } from "../sources/periodic.ts";
import { ShapesSource } from "../sources/shapes/source.ts";
import type { SourceContext } from "../sources/source.ts";
import { Sources } from "../sources/sources.ts";
import { TzofarSource } from "../sources/tzofar/source.ts";
import type { AreaUpdate } from "../storage/area-store.ts";
import type { Context } from "./context.ts";

/** Passes the sources' health on to the features. */
export function showHealth({ health, monitor }: Context): void {
  if (monitor.snapshot.health !== health.report) monitor.set({ health: health.report });
  if (monitor.snapshot.unconfirmedUpTo !== undefined && health.isCaughtUp(performance.now()))
    monitor.set({ unconfirmedUpTo: undefined });
}

/** Call it before the states are restored in Core, which would show an old all-clear as if it were new. */
export function hideAllClearUntilSourcesAnswer({ health, monitor, clock }: Context): void {
  if (monitor.snapshot.unconfirmedUpTo !== undefined || health.isCaughtUp(performance.now())) return;
  monitor.set({ unconfirmedUpTo: clock.now() });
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
  monitor.set({ catalog, places: places.all });
  bus.emit("areasUpdated", changes, update);
}
