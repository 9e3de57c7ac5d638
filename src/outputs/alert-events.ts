import { setImmediate as nextTurn } from "node:timers/promises";
import { guard, type Log } from "../base/log.ts";
import { alertEvent } from "../views/events/events.ts";
import type { Frame } from "../views/frame.ts";
import type { Outbox } from "./outbox.ts";
import type { Output } from "./output.ts";

/**
 * Posts an event for each new message in the country, to Home Assistant and to MQTT. The event waits for the
 * entities, so that an automation which it triggers reads the new state.
 */
export class AlertEvents implements Output {
  private entitiesShown: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly outboxes: readonly Outbox[],
    private readonly whenShown: () => Promise<void>,
    private readonly log: Log,
  ) {}

  start(): void {}

  publish({ scene, news }: Frame): void {
    if (news.length === 0 || this.outboxes.length === 0) return;
    // Chained to the wait of the event before, so that the events keep their order.
    const after = Promise.all([this.entitiesShown, this.whenShown()]).then(() => undefined);
    this.entitiesShown = after;
    guard(this.log, "the event", async () => {
      // The first sensor write leaves before a list of 900 areas is worked through.
      await nextTurn();
      for (const item of news) {
        const event = alertEvent(scene, item);
        for (const outbox of this.outboxes) outbox.post(event, after);
      }
    });
  }

  stop(): void {}
}
