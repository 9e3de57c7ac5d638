import { EventEmitter } from "node:events";
import type { CoverageChange } from "../areas/coverage-change.ts";
import { Clock } from "../base/clock.ts";
import { guard, type Log } from "../base/log.ts";
import {
  displayOf,
  type Environment,
  type Given,
  type OptionFault,
  type Options,
  timingsOf,
} from "../options/types.ts";
import { Places } from "../options/watched-places.ts";
import type { Alarms } from "../outputs/alarms/alarms.ts";
import type { Health } from "../sources/health.ts";
import type { AreaUpdate } from "../storage/area-store.ts";
import type { Command } from "../views/contract.ts";
import type { Frame } from "../views/frame.ts";
import type { Scene } from "../views/scene.ts";
import type { SettingKey } from "../views/settings-contract.ts";
import { createAlarms } from "./alarms.ts";
import { Commands } from "./commands.ts";
import { Monitor } from "./monitor.ts";
import type { Storage } from "./storage.ts";

export interface AppDeps {
  options: Options;
  /** The options that were skipped, or replaced by their defaults. */
  faults: OptionFault[];
  /** The options as they were written. */
  given: Given;
  /** The settings that `--config` sets, so that the page cannot. */
  locked: SettingKey[];
  environment: Environment;
  log: Log;
  demo: boolean;
}

/** What one wiring file tells another, so that they need not import each other. */
interface AppEvents {
  /** The monitor has something new for the outputs. */
  frame: [frame: Frame];
  /** The sources' health was checked. It need not have changed. */
  healthChecked: [];
  placesChanged: [];
  /** A new list or new shapes are in use. */
  areasUpdated: [changes: CoverageChange[], update: AreaUpdate];
  commandRefused: [reason: string];
  saveRequested: [];
  pageFound: [];
}

/** The parts that every source and output may be given. Saving on the page replaces the options and the alarms. */
export interface Context extends AppDeps {
  storage: Storage;
  clock: Clock;
  health: Health;
  places: Places;
  monitor: Monitor;
  commands: Commands;
  alarms: Alarms;
  bus: EventEmitter<AppEvents>;
  /** Where a link in Home Assistant finds the page, once that is known. */
  pageUrl?: string;
  scene(): Scene;
  /** Call it after changing `storage.memory`. */
  requestSave(): void;
  /** For a caller that cannot be answered, such as a button. A refusal goes to the log and the bus. */
  runCommand(command: Command): void;
}

export function createContext(deps: AppDeps, storage: Storage, health: Health): Context {
  const { options, log, demo } = deps;
  const { outlines, memory } = storage;
  const { catalog } = storage.areas;
  const bus = new EventEmitter<AppEvents>();
  const clock = new Clock(log, storage.saved?.clock);
  const places = new Places(options, catalog, outlines, memory.positions, log);
  const monitor = new Monitor(
    {
      timings: timingsOf(options),
      display: displayOf(options),
      clock,
      log,
      marksAllAsTest: demo,
      emit: (frame) => bus.emit("frame", frame),
    },
    storage.state,
    { catalog, places: places.all, health: health.report, mapData: "", stopped: false, unconfirmedUpTo: clock.now() },
  );
  const requestSave = (): void => void bus.emit("saveRequested");
  const alarms = createAlarms({ options, log, storage, health, monitor, requestSave });
  const commands = new Commands(monitor);
  const runCommand = (command: Command): void => {
    const result = commands.run(command);
    if (!result.ok) bus.emit("commandRefused", result.error);
  };
  return {
    ...deps,
    storage,
    clock,
    health,
    places,
    monitor,
    commands,
    alarms,
    bus,
    scene: () => monitor.scene,
    requestSave,
    runCommand: (command) => guard(log, "a command", () => runCommand(command)),
  };
}
