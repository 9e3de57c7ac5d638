import { guard, type Log } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import type { Frame } from "../views/frame.ts";
import type { Output, Service } from "./output.ts";

/** An entry is `undefined` when the options have it off. */
interface Members {
  outputs: readonly (Output | undefined)[];
  /** The connections that the outputs send through. */
  links: readonly (Service | undefined)[];
  saver: Output;
}

/** The Supervisor kills an add-on ten seconds after asking it to stop. Together these stay under that. */
const STOP_WITHIN = { outputs: 4 * SECOND, links: SECOND, saver: 3 * SECOND };

/** Starts, feeds and stops all the outputs. A fault in one costs the others nothing. */
export class OutputGroup implements Output {
  constructor(
    private readonly log: Log,
    private readonly members: Members,
  ) {}

  start(): void {
    for (const output of this.all) guard(this.log, "an output", () => output?.start());
  }

  /** Call it after the first frame, so that a new connection has every entity to write. */
  connect(): void {
    for (const link of this.members.links) guard(this.log, "a connection", () => link?.start());
  }

  publish(frame: Frame): void {
    for (const output of this.all) guard(this.log, "an output", () => output?.publish(frame));
  }

  /** The outputs finish while their links are still up. The state is saved last, with whatever was not delivered. */
  async stop(): Promise<void> {
    const { outputs, links, saver } = this.members;
    await stopAll(outputs, STOP_WITHIN.outputs);
    await stopAll(links, STOP_WITHIN.links);
    await stopAll([saver], STOP_WITHIN.saver);
  }

  private get all(): (Output | undefined)[] {
    return [...this.members.outputs, this.members.saver];
  }
}

function stopAll(services: readonly (Service | undefined)[], limit: number): Promise<void> {
  return atMost(limit, Promise.allSettled(services.map(async (service) => service?.stop())));
}
