import type { Frame } from "../views/frame.ts";

export interface Output {
  start(): unknown;
  /** Must return at once: whatever takes time is queued. */
  publish(frame: Frame): void;
  stop(): unknown;
}

/** The other side understood and said no, so trying again would not help. */
export class Refused extends Error {}
