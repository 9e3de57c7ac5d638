import { SECOND } from "../../base/time.ts";
import type { Driver, DriverDeps, Job } from "./driver.ts";
import { mapPushOf, notificationOf, speechOf } from "./logic/pushes.ts";
import { isLoud } from "./logic/ring.ts";

/** The picture is drawn after the alert has left. */
const MAP_AFTER = 3 * SECOND;

/** A phone, a group of phones, or any other notify action or entity. */
export class PhoneDriver implements Driver {
  readonly isBusy = false;
  private mapTimer: NodeJS.Timeout | undefined;

  constructor(private readonly deps: DriverDeps) {}

  ring(job: Job): void {
    const { ring, onLost } = job;
    const { base, calls } = this.deps;
    const { phones, notifyActions } = this.deps.household();
    const action = ring.device.id;
    const plain = { title: ring.title, message: ring.message };
    if (!notifyActions.has(action)) {
      const data = { entity_id: action, ...plain };
      void calls.make(ring, { name: "notification", action: "notify.send_message", data, onLost });
      return;
    }
    const system = phones.find((phone) => phone.action === action)?.system;
    const notification = { name: "notification", action, data: notificationOf(base, ring, system), onLost } as const;
    void calls.make(ring, notification).then((reply) => {
      // Some services, such as Slack's, refuse fields that they do not know.
      if (!system && reply === "invalid") void calls.make(ring, { ...notification, data: plain });
    });
    const speech = speechOf(ring, system);
    if (speech) void calls.make(ring, { name: "speech", action, data: speech });
    if (ring.alarm.withMap && isLoud(ring.kind)) {
      this.cancel();
      this.mapTimer = setTimeout(() => this.sendMap(job), MAP_AFTER);
    }
  }

  cancel(): void {
    clearTimeout(this.mapTimer);
  }

  private sendMap({ ring, holds }: Job): void {
    const { base, calls, mapUrl } = this.deps;
    const image = mapUrl();
    if (!image || !holds()) return;
    void calls.make(ring, { name: "map", action: ring.device.id, data: mapPushOf(base, ring, image) });
  }
}
