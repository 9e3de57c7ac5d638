import { setTimeout as sleep } from "node:timers/promises";
import { atMost } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { type Entity, type EntityView, renderEntity } from "../../home-assistant/entity.ts";
import { EntityQueue } from "../../home-assistant/entity-queue.ts";
import type { CoreLink } from "../../home-assistant/link.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import { type Audience, type Feature, type FeatureContext, taskDeps } from "../feature.ts";
import { EntityCleanup } from "./entity-cleanup.ts";
import { createTextHelper, testSwitchTask, textHelperTask } from "./helpers.ts";
import { entityViewer, feedSensorId, NO_EXTRAS, type SensorExtras, textHelperId } from "./logic/entities.ts";
import { otherWriterTask } from "./other-writer.ts";
import { HelperIds, Published, UnseenOn } from "./saved.ts";

/** A slow Core delays the text helper and the event by no more than this. */
const WAIT_FOR_SENSORS = 250;
/** The broker's acknowledgement does not mean that Core has read the state yet. */
const BROKER_TO_CORE = 30;
/** The feed sensor is written this often, so that an automation can notice that the add-on has died. */
const HEARTBEAT = 30 * SECOND;
const STOP_WITHIN = 2 * SECOND;

/** Keeps every feature's entities up to date in Home Assistant. The link to Core or the MQTT device opens the queues. */
export class Sensors implements Feature {
  readonly queue: EntityQueue;
  readonly cleanup: EntityCleanup;
  readonly tasks: CoreTask[] = [];
  /** Resolves once Home Assistant shows the latest update, or has taken too long to. It never rejects. */
  shown: Promise<void> = Promise.resolve();
  /** Called whenever no entity of an earlier setup is in the way any more. */
  onClean = (): void => undefined;
  private readonly base: string;
  private readonly text: EntityQueue;
  private readonly cleanupTask: CoreTask;
  /** Each keeps what it last made, so each audience has its own. */
  private readonly viewers = { "home-assistant": entityViewer(), page: entityViewer(), stranger: entityViewer() };
  private extras = NO_EXTRAS;
  private ids: string[] = [];
  private latestText: EntityView[] = [];
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(private readonly context: FeatureContext) {
    const { options, log, saved, core } = context;
    const { sensor_name: base, mqtt_discovery: discovery } = options;
    const unseen = saved.open("unseenOn", UnseenOn, []);
    const published = saved.open<Published | undefined>("published", Published, undefined);
    this.base = base;
    this.queue = new EntityQueue(base, log, { ids: unseen.value, save: (ids) => unseen.save(ids) });
    this.text = new EntityQueue(base, log);
    this.cleanup = new EntityCleanup({ base, discovery, sensors: this.queue, published });
    this.cleanupTask = this.cleanup.task(() => this.onClean());
    if (core) this.useCore(core);
  }

  /** For other features. */
  show(extras: Partial<SensorExtras>): void {
    this.extras = { ...this.extras, ...extras };
    this.context.refresh();
  }

  /** The `map_url` of the main sensor. */
  mapUrl(): string | undefined {
    const main = this.queue.views.find(({ id }) => id === `binary_sensor.${this.base}`);
    return (main?.attributes() as { map_url?: string } | undefined)?.map_url;
  }

  entities(snapshot: Snapshot, audience: Audience): EntityView[] {
    const views = this.viewers[audience](snapshot, this.extras);
    return audience === "stranger" ? views.filter(({ isMine }) => !isMine) : views;
  }

  pageState(snapshot: Snapshot, audience: Audience): { entities: Record<string, Entity> } {
    const views = this.context.entities(snapshot, audience);
    return { entities: Object.fromEntries(views.map((view) => [view.id, renderEntity(view, this.base)])) };
  }

  start(): void {
    this.heartbeat = setInterval(() => this.queue.rewrite(feedSensorId(this.base)), HEARTBEAT);
  }

  onUpdate({ snapshot, cityEvents }: Update): void {
    const entities = this.context.entities(snapshot, "home-assistant");
    const textId = textHelperId(this.base);
    const sensors = entities.filter(({ id }) => id !== textId);
    this.latestText = entities.filter(({ id }) => id === textId);
    try {
      this.queue.update(sensors, cityEvents.length > 0 || snapshot.stopped);
    } finally {
      this.shown = atMost(WAIT_FOR_SENSORS, this.writeTextAfterSensors());
    }
    if (sensors.length > 0) this.followIds(sensors.map(({ id }) => id));
  }

  async stop(): Promise<void> {
    clearInterval(this.heartbeat);
    await atMost(STOP_WITHIN, Promise.all([this.queue.allWritten(), this.shown]));
  }

  disconnect(): void {
    this.text.close();
  }

  private useCore(core: CoreLink): void {
    const { context, queue: sensors, text } = this;
    const usesDiscovery = context.options.mqtt_discovery;
    const deps = { ...taskDeps(context, core), uniqueIds: context.saved.open("helpers", HelperIds, {}) };
    const textHelper = createTextHelper(deps);
    if (!usesDiscovery) core.writeStates(sensors);
    // Only its task opens the text helper's queue, and tasks do not run again on a connection that merely froze.
    core.changes.on("closed", () => text.close());
    this.tasks.push(
      textHelperTask(deps, textHelper, text),
      otherWriterTask(deps, { sensors, text, textHelper, usesDiscovery }),
      testSwitchTask(deps, () => context.runCommand({ action: "test", type: "alert" })),
      this.cleanupTask,
    );
  }

  /** A place that is added or deleted on the page brings a sensor, or takes one away. */
  private followIds(ids: string[]): void {
    if (ids.join() === this.ids.join()) return;
    const { core } = this.context;
    this.ids = ids;
    this.queue.keepOnly(ids);
    if (core) core.runAgain(this.cleanupTask);
    else this.onClean();
  }

  /** Core does one thing at a time, and the sensors matter more. */
  private async writeTextAfterSensors(): Promise<void> {
    await atMost(WAIT_FOR_SENSORS, this.queue.settled());
    this.text.update(this.latestText, true);
    await Promise.all([this.text.settled(), this.context.options.mqtt_discovery && sleep(BROKER_TO_CORE)]);
  }
}
