import { SECOND } from "./time.ts";

/** An alert's timeout is noticed at most this late. */
const TICK = SECOND / 2;

/** Calls back twice a second, for whatever changes with time alone. */
export class Ticker {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onTick: () => void) {}

  start(): void {
    this.timer = setInterval(this.onTick, TICK);
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
