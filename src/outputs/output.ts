import type { Frame } from "../views/frame.ts";

/** Something that runs. Its constructor does no work, and `stop` leaves no timer or socket behind. */
export interface Service {
  start(): unknown;
  stop(): unknown;
}

export interface Output extends Service {
  /** Must return at once: whatever takes time is queued. */
  publish(frame: Frame): void;
}

/** The other side understood and said no, so trying again would not help. */
export class Refused extends Error {}
