import { EventEmitter } from "node:events";
import { Clock } from "../base/clock.ts";
import { guard } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import type { AppEvents, FeatureContext } from "../features/feature.ts";
import { CoreLink } from "../home-assistant/link.ts";
import { timingsOf } from "../options/types.ts";
import { Health } from "../sources/health.ts";
import { displayOf } from "../status/snapshot.ts";
import type { Update } from "../status/update.ts";
import { Places, Positions } from "../status/watched-places.ts";
import { SavedParts } from "../storage/saved-parts.ts";
import type { Saved } from "../storage/state-file.ts";
import { Commands } from "./commands.ts";
import type { AppDeps } from "./deps.ts";
import { FEATURES } from "./features.ts";
import { Monitor } from "./monitor.ts";
import { RunningFeatures } from "./running-features.ts";
import { StateSaver } from "./state-saver.ts";
import type { Storage } from "./storage.ts";

/** What the features are given, and the parts that only the app uses. */
export interface Context extends FeatureContext {
  pageUrl: string | undefined;
  storage: Storage;
  monitor: Monitor;
  commands: Commands;
  features: RunningFeatures;
  saver: StateSaver;
}

interface Hooks extends Pick<FeatureContext, "applySettings"> {
  onUpdate(update: Update): void;
}

export function createContext(deps: AppDeps, storage: Storage, { onUpdate, applySettings }: Hooks): Context {
  const { options, environment, log, demo } = deps;
  const { data, www, wwwIsNew, outlines } = storage;
  const { catalog } = storage.areas;
  const bus = new EventEmitter<AppEvents>();
  const clock = new Clock(log, storage.saved?.clock);
  const health = new Health(options.interval * SECOND, log, performance.now());
  const toSave = (): Saved => ({ clock: clock.save(), engine: monitor.state, memory: saved.all });
  const saver = new StateSaver(data, storage.mayWrite ? toSave : undefined);
  const saved = new SavedParts(storage.saved?.memory ?? {}, log, () => saver.request());
  const places = new Places(options, catalog, { outlines, saved: saved.open("positions", Positions, {}), clock, log });
  const monitor = new Monitor(
    { timings: timingsOf(options), display: displayOf(options), clock, log, marksAllAsTest: demo, emit: onUpdate },
    storage.state,
    { catalog, places: places.all, health: health.report, stopped: false, unconfirmedUpTo: clock.now() },
  );
  const commands = new Commands(monitor);
  const features = new RunningFeatures(FEATURES, () => context);
  const { sensor_name: base, language } = options;
  const context: Context = {
    ...deps,
    ...{
      storage,
      data,
      www,
      wwwIsNew,
      outlines,
      saved,
      saver,
      clock,
      health,
      places,
      monitor,
      commands,
      features,
      bus,
    },
    core: environment.core && new CoreLink({ address: environment.core, base, language, log }),
    pageUrl: undefined,
    snapshot: () => monitor.snapshot,
    refresh: () => monitor.set({ places: places.all }),
    get: (feature) => features.get(feature),
    entities: (snapshot, audience) => features.entities(snapshot, audience),
    runCommand: (command) =>
      guard(log, "a command", () => {
        const result = commands.run(command);
        if (!result.ok) bus.emit("commandRefused", result.error);
      }),
    applySettings,
    canSave: () => storage.mayWrite && !data.isFailing,
  };
  return context;
}
