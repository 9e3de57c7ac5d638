import type { Frame } from "../../views/frame.ts";
import type { Outbox } from "../outbox.ts";
import type { Output } from "../output.ts";

/** Posts `<name>_city_event` for the user's own places. It wakes people, so it waits for nothing. */
export class CityEvents implements Output {
  constructor(private readonly outbox: Outbox) {}

  start(): void {}

  publish({ cityEvents }: Frame): void {
    for (const event of cityEvents) this.outbox.post(event);
  }

  stop(): void {}
}
