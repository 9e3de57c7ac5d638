import type { EventEmitter } from "node:events";
import type { CoverageChange } from "../areas/coverage-change.ts";
import type { Outlines } from "../areas/outlines.ts";
import type { Clock } from "../base/clock.ts";
import type { Route } from "../base/http-server.ts";
import type { Log } from "../base/log.ts";
import type { EntityView } from "../home-assistant/entity.ts";
import type { CoreLink } from "../home-assistant/link.ts";
import type { CoreTask, TaskDeps } from "../home-assistant/task.ts";
import type { SettingKey } from "../options/contract.ts";
import type { Checked, Environment, Given, OptionFault, Options } from "../options/types.ts";
import type { Health } from "../sources/health.ts";
import type { Command } from "../status/contract.ts";
import type { Snapshot } from "../status/snapshot.ts";
import type { Update } from "../status/update.ts";
import type { Places } from "../status/watched-places.ts";
import type { AreaUpdate } from "../storage/area-store.ts";
import type { Folder } from "../storage/folder.ts";
import type { SavedParts } from "../storage/saved-parts.ts";

/** What a feature's `index.ts` exports, and `app/features.ts` lists. */
export interface FeatureDefinition<F extends Feature = Feature> {
  name: string;
  /** It is stopped and made again when one of these is saved on the page. Any other, it reads as it goes. */
  restartsOn?: readonly SettingKey[];
  /** Does no work: that is for `start`. Gives nothing if the options have the feature off. */
  create(context: FeatureContext, previous?: F): F | undefined;
}

/** A stranger is whoever opens the read-only page, and must not learn where the user lives. */
export type Audience = "home-assistant" | "page" | "stranger";

/** A running feature. It has only the members that it needs. A fault in one costs the other features nothing. */
export interface Feature {
  start?(): unknown;
  /** Gets every change, news or not. It must return at once: whatever takes time is queued. */
  onUpdate?(update: Update): void;
  /** Leaves no timer behind. The links to Core and the broker are still up. */
  stop?(): unknown;
  /** Opens a link of its own. It is called after the first update, so that the link has every entity to write. */
  connect?(): unknown;
  disconnect?(): unknown;
  /** Run on each connection to Core. Their subscriptions end when the feature stops. */
  tasks?: readonly CoreTask[];
  /** Asked at every update, so make nothing costly before `state` or `attributes` is called. */
  entities?(snapshot: Snapshot, audience: Audience): EntityView[];
  /** Its fields of `GET api/state`. */
  pageState?(snapshot: Snapshot, audience: Audience): object;
  /** The names of its files in the www folder that the page offers for download. */
  downloads?: readonly string[];
  routes?: readonly Route[];
}

export interface AppEvents {
  /** The clock has turned and the sources' health was checked. Nothing need have changed. */
  tick: [];
  /** A new list or new shapes are in use. */
  areasUpdated: [changes: CoverageChange[], update: AreaUpdate];
  commandRefused: [reason: string];
  pageFound: [];
}

/** What every feature is given. */
export interface FeatureContext {
  /** Those in force: a save on the page replaces them, so read them when you need them. */
  readonly options: Options;
  /** The options that were skipped, or replaced by their defaults. */
  readonly faults: readonly OptionFault[];
  /** The options as they were written. */
  readonly given: Given;
  /** The settings that `--config` sets, so that the page cannot. */
  readonly locked: readonly SettingKey[];
  readonly environment: Environment;
  readonly log: Log;
  readonly demo: boolean;
  readonly clock: Clock;
  readonly health: Health;
  readonly places: Places;
  /** The bundled ones. The catalog lays the downloaded shapes over them. */
  readonly outlines: Outlines;
  readonly data: Folder;
  readonly www: Folder;
  /** Core serves `/local` only if the folder existed when Core started. */
  readonly wwwIsNew: boolean;
  readonly saved: SavedParts;
  /** Nothing if no Home Assistant is set. */
  readonly core: CoreLink | undefined;
  /** A feature that restarts removes its listeners in `stop`. */
  readonly bus: EventEmitter<AppEvents>;
  /** Where a link in Home Assistant finds the page, once that is known. */
  readonly pageUrl: string | undefined;
  snapshot(): Snapshot;
  /** Sends every feature an update with no news. Call it when what you show has changed, or `places` has. */
  refresh(): void;
  /** Another feature, if it is on. Ask each time for one that restarts. */
  get<F extends Feature>(feature: FeatureDefinition<F>): F | undefined;
  /** Every feature's entities, in the order of writing. */
  entities(snapshot: Snapshot, audience: Audience): EntityView[];
  /** For a caller that cannot be answered, such as a button. A refusal goes to the log and the bus. */
  runCommand(command: Command): void;
  /** False while the saved state cannot be written. A change brings an update. */
  canSave(): boolean;
  /** Resolves once these options are in force. */
  applySettings(next: Checked & { given: Given }): Promise<void>;
}

export function taskDeps({ options, environment, log }: FeatureContext, core: CoreLink): TaskDeps {
  return { base: options.sensor_name, environment, log, notifications: core.notifications };
}
