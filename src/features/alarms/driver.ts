import type { Language } from "../../base/language.ts";
import type { Log } from "../../base/log.ts";
import type { Borrowings } from "./borrowings.ts";
import type { Calls } from "./calls.ts";
import type { Household } from "./logic/household.ts";
import type { Ring } from "./logic/ring.ts";

/** A ring on its way to a device. */
export interface Job {
  ring: Ring;
  /** False once its words have stopped being true, as when the siren has ended before its last repeat. */
  holds(): boolean;
  /** The connection to Core was lost, so the device may not have rung. */
  onLost(): void;
}

/** One for each device, so that none waits for another. */
export interface Driver {
  /** Makes the first call before it returns, unless the device is busy with something more urgent. */
  ring(job: Job): void;
  readonly isBusy: boolean;
  /** Makes no further call for what it was given. */
  cancel(): void;
}

export interface DriverDeps {
  /** The option `sensor_name`. */
  base: string;
  language: Language;
  log: Log;
  calls: Calls;
  borrowings: Borrowings;
  household(): Household;
  /** The address at which a speaker can fetch a path of Core's. */
  addressOf(path: string): string;
  mapUrl(): string | undefined;
}
