import { SECOND } from "../../base/time.ts";

/** A token bucket for one file: a barrage's first writes are prompt, and one that goes on for long spares the SD card. */
export class WriteBudget {
  /** When everything written so far will have been paid for. */
  private paidAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly limits: { burstBytes: number; bytesPerSecond: number },
    private readonly now = (): number => performance.now(),
  ) {}

  /** How long the next write must wait. */
  get wait(): number {
    return Math.max(0, this.paidAt - this.timeFor(this.limits.burstBytes) - this.now());
  }

  /** Passes a file's pieces on, and charges for each. */
  *charge(pieces: Iterable<string>): Generator<string> {
    for (const piece of pieces) {
      this.paidAt = Math.max(this.paidAt, this.now()) + this.timeFor(Buffer.byteLength(piece));
      yield piece;
    }
  }

  private timeFor(bytes: number): number {
    return (bytes / this.limits.bytesPerSecond) * SECOND;
  }
}
