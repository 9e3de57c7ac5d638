import { setImmediate as nextTurn } from "node:timers/promises";
import { translate } from "../../base/language.ts";
import { guard } from "../../base/log.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Update } from "../../status/update.ts";
import { type Feature, type FeatureContext, type FeatureDefinition, taskDeps } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { AlertOutbox } from "./alert-outbox.ts";
import { commandTask } from "./commands.ts";
import { commandRefusedNote } from "./logic/notes.ts";
import { alertEvent } from "./logic/payloads.ts";

export { AlertOutbox, type QueuedAlert, QueuedAlerts } from "./alert-outbox.ts";
export type { Announcement } from "./logic/announcement.ts";
export { alertEvent, lastMessageFile, mqttMessage } from "./logic/payloads.ts";

/** Fires `<name>_city_event` and `<name>_event`, and listens for `<name>_command`. */
class Events implements Feature {
  readonly tasks: CoreTask[] = [];
  private readonly outbox: AlertOutbox | undefined;
  /** Each gets an event for every new message in the country. */
  private readonly countryOutboxes: AlertOutbox[] = [];
  private entitiesShown: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: FeatureContext) {
    const { core, options } = context;
    if (!core) return;
    this.outbox = new AlertOutbox(context, "Home Assistant", "undeliveredEvents");
    core.fireEvents(this.outbox, (event) => `${options.sensor_name}${"place" in event ? "_city" : ""}_event`);
    if (options.event) this.alsoPostTo(this.outbox);
    this.tasks.push(commandTask(taskDeps(context, core), context.runCommand));
  }

  get hasUnsent(): boolean {
    return (this.outbox?.unsent.length ?? 0) > 0;
  }

  alsoPostTo(outbox: AlertOutbox): void {
    this.countryOutboxes.push(outbox);
  }

  start(): void {
    const { bus, core } = this.context;
    this.outbox?.start();
    bus.on("commandRefused", (reason) => core?.notifications.once("test", commandRefusedNote(translate(() => reason))));
  }

  onUpdate(update: Update): void {
    // The city event wakes people, so it waits for nothing.
    for (const event of update.cityEvents) this.outbox?.post(event);
    this.outbox?.onUpdate(update);
    if (update.news.length > 0 && this.countryOutboxes.length > 0) this.postNews(update);
  }

  async stop(): Promise<void> {
    await this.outbox?.stop();
  }

  /** These wait for the entities, so that an automation which they trigger reads the new state. */
  private postNews({ snapshot, news }: Update): void {
    // The sensors get this update after us, so they are asked once it has gone round.
    const shown = Promise.resolve().then(() => this.context.get(sensorsFeature)?.shown);
    // Chained to the wait of the event before, so that the events keep their order.
    const after = Promise.all([this.entitiesShown, shown]).then(() => undefined);
    this.entitiesShown = after;
    guard(this.context.log, "the event", async () => {
      // The first sensor write leaves before a list of 900 areas is worked through.
      await nextTurn();
      for (const item of news) {
        const event = alertEvent(snapshot, item);
        for (const outbox of this.countryOutboxes) outbox.post(event, after);
      }
    });
  }
}

export const eventsFeature: FeatureDefinition<Events> = { name: "events", create: (context) => new Events(context) };
