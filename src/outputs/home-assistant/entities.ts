import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "../../base/log.ts";
import { atMost } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { type EntityView, feedSensorId, textHelperId } from "../../views/entities/entities.ts";
import type { Frame } from "../../views/frame.ts";
import { EntityQueue, type UnseenStore } from "../entity-queue.ts";
import type { Output } from "../output.ts";

/** A slow Core delays the text helper and the event by no more than this. */
const WAIT_FOR_SENSORS = 250;
/** The broker's acknowledgement does not mean that Core has read the state yet. */
const BROKER_TO_CORE = 30;
/** The feed sensor is written this often, so that an automation can notice that the add-on has died. */
const HEARTBEAT = 30 * SECOND;
const STOP_WITHIN = 2 * SECOND;

/** Keeps the sensors and the text helper up to date. The link to Core or the MQTT device opens their queues. */
export class Entities implements Output {
  readonly sensors: EntityQueue;
  readonly text: EntityQueue;
  /** Resolves once Home Assistant shows the latest frame, or has taken too long to. It never rejects. */
  shown: Promise<void> = Promise.resolve();
  private latestText: EntityView[] = [];
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly base: string,
    log: Log,
    private readonly usesDiscovery: boolean,
    unseen?: UnseenStore,
  ) {
    this.sensors = new EntityQueue(base, log, unseen);
    this.text = new EntityQueue(base, log);
  }

  start(): void {
    this.heartbeat = setInterval(() => this.sensors.rewrite(feedSensorId(this.base)), HEARTBEAT);
  }

  publish({ scene, entities, cityEvents }: Frame): void {
    const textId = textHelperId(this.base);
    const sensors = entities.filter(({ id }) => id !== textId);
    this.latestText = entities.filter(({ id }) => id === textId);
    try {
      this.sensors.update(sensors, cityEvents.length > 0 || scene.stopped);
    } finally {
      this.shown = atMost(WAIT_FOR_SENSORS, this.writeTextAfterSensors());
    }
  }

  async stop(): Promise<void> {
    clearInterval(this.heartbeat);
    await atMost(STOP_WITHIN, Promise.all([this.sensors.allWritten(), this.shown]));
  }

  /** Core does one thing at a time, and the sensors matter more. */
  private async writeTextAfterSensors(): Promise<void> {
    await atMost(WAIT_FOR_SENSORS, this.sensors.settled());
    this.text.update(this.latestText, true);
    await Promise.all([this.text.settled(), this.usesDiscovery && sleep(BROKER_TO_CORE)]);
  }
}
