import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { shortHash } from "../base/hash.ts";
import { guard, type Log } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import { type Environment, mqttTopicOf, type Options } from "../options/types.ts";
import type { Saved } from "../storage/state-file.ts";
import { feedSensorId, textHelperId } from "../views/entities/entities.ts";
import { alertEvent } from "../views/events/events.ts";
import { awaitsSources, stillTrue } from "../views/events/still-true.ts";
import type { Frame } from "../views/frame.ts";
import type { Scene } from "../views/scene.ts";
import { EntityQueue } from "./entity-queue.ts";
import { CoreLink } from "./home-assistant/link.ts";
import { Rest } from "./home-assistant/rest.ts";
import type { MqttDevice } from "./mqtt/device.ts";
import { findBroker } from "./mqtt/find-broker.ts";
import { BrokerLink } from "./mqtt/link.ts";
import { Outbox } from "./outbox.ts";
import type { Output } from "./output.ts";

export interface DeliveryDeps {
  options: Options;
  environment: Environment;
  log: Log;
  undelivered: Saved["undelivered"] | undefined;
  scene(): Scene;
  onDelivered(): void;
}

const EVENT_WAITS_FOR_SENSORS = 250;
/** The broker's acknowledgement does not mean that Core has read the state yet. */
const BROKER_TO_CORE = 30;
const HEARTBEAT = 30 * SECOND;

/** Sends each frame to Home Assistant and the broker, in the promised order. */
export class Delivery implements Output {
  readonly sensors: EntityQueue;
  readonly text: EntityQueue;
  readonly core: CoreLink | undefined;
  /** Set before the start, when MQTT discovery is on. */
  device: MqttDevice | undefined;
  private readonly events: Outbox;
  private readonly messages: Outbox;
  private broker: BrokerLink | undefined;
  private heartbeat: NodeJS.Timeout | undefined;
  private health: Scene["health"] | undefined;
  private newestText: Frame["entities"] = [];
  private lastEvent: Promise<unknown> = Promise.resolve();

  constructor(private readonly deps: DeliveryDeps) {
    const { options, environment, log, undelivered, scene, onDelivered } = deps;
    const base = options.sensor_name;
    const outbox = (destination: string, saved: Saved["undelivered"]["events"] | undefined): Outbox =>
      new Outbox(
        {
          destination,
          log,
          now: () => scene().now,
          stillTrue: (event) => stillTrue(scene(), event),
          isUncertain: (event) => awaitsSources(scene(), event),
          onChange: onDelivered,
        },
        saved,
      );
    this.events = outbox("Home Assistant", undelivered?.events);
    this.messages = outbox("MQTT", options.mqtt ? undelivered?.mqtt : []);
    this.sensors = new EntityQueue(base, log);
    this.text = new EntityQueue(base, log);
    const sensors = options.mqtt_discovery ? undefined : this.sensors;
    this.core =
      environment.core &&
      new CoreLink({ address: environment.core, base, log, sensors, text: this.text, events: this.events });
  }

  /** For the saved state, which a test never enters. */
  get undelivered(): Saved["undelivered"] {
    const real = ({ letters }: Outbox) => letters.filter(({ event }) => !event.is_test);
    return { events: real(this.events), mqtt: real(this.messages) };
  }

  start(): void {
    const { options, environment, log } = this.deps;
    const topic = mqttTopicOf(options);
    if (topic || this.device) {
      const supervisor = environment.supervisor && new Rest(environment.supervisor);
      const instance = shortHash(hostname() + environment.dataDir + options.sensor_name, 12);
      this.broker = new BrokerLink({
        address: async () => options.mqtt_url ?? findBroker(supervisor, log),
        // The same after a restart, so that our return cancels our will.
        clientId: `redalert${instance}`,
        log,
        topic,
        messages: this.messages,
        device: this.device,
        core: this.core,
      });
    }
    guard(log, "the link to Home Assistant", () => this.core?.start());
    guard(log, "the link to the broker", () => this.broker?.start());
    this.heartbeat = setInterval(() => {
      this.sensors.rewrite(feedSensorId(options.sensor_name));
      this.flush();
    }, HEARTBEAT);
  }

  publish({ scene, entities, cityEvents, news }: Frame): void {
    const { options, log } = this.deps;
    if (this.core) for (const event of cityEvents) this.events.post(event);
    const isText = ({ id }: { id: string }): boolean => id === textHelperId(options.sensor_name);
    const isUrgent = cityEvents.length > 0 || scene.stopped;
    guard(log, "the sensors", () =>
      this.sensors.update(
        entities.filter((entity) => !isText(entity)),
        isUrgent,
      ),
    );
    // Core does one thing at a time, so the helper's turn comes after the sensors'.
    const shown = atMost(EVENT_WAITS_FOR_SENSORS, this.showThenText(entities.filter(isText)));
    if (scene.health !== this.health) this.flush();
    this.health = scene.health;
    if (news.length === 0) return;
    this.lastEvent = Promise.all([this.lastEvent, shown]).then(() => undefined);
    const after = this.lastEvent;
    // Off this turn, so that the first write leaves before a list of 900 areas is worked through.
    setImmediate(() =>
      guard(log, "the event", () => {
        for (const event of news.map((item) => alertEvent(scene, item))) {
          if (this.core && options.event) this.events.post(event, after);
          if (options.mqtt) this.messages.post(event, after);
        }
      }),
    );
  }

  async stop(): Promise<void> {
    clearInterval(this.heartbeat);
    const drained = async (): Promise<void> => {
      await Promise.all([this.sensors.settled(true), this.lastEvent]);
      while (this.events.isSending || this.messages.isSending) await sleep(20);
    };
    await atMost(2 * SECOND, drained());
    this.broker?.stop();
    await this.core?.stop();
  }

  private flush(): void {
    for (const outbox of [this.events, this.messages]) outbox.flush();
  }

  private async showThenText(text: Frame["entities"]): Promise<void> {
    this.newestText = text;
    await atMost(EVENT_WAITS_FOR_SENSORS, this.sensors.settled());
    this.text.update(this.newestText, true);
    await Promise.all([this.text.settled(), this.device && sleep(BROKER_TO_CORE)]);
  }
}
