import type { CallResult, Outcome } from "../contract.ts";
import type { Device, DeviceState } from "./household.ts";
import type { Purpose } from "./wanted-state.ts";
import type { World } from "./world.ts";

/** One of Core's actions, on one device. */
export interface DeviceCall {
  name: Outcome["call"];
  /** Such as `light.turn_on`. */
  action: string;
  data: object;
  /** Its failure does not fail the attempt, as when a volume cannot be set. */
  isOptional?: boolean;
  /** The next call goes after this long, answered or not. Otherwise it waits, and goes only if this one worked. */
  waitAtMost?: number;
  /** How much longer than usual the answer may take. */
  extraTime?: number;
  onOk?(world: World): void;
}

/**
 * `lost` is a failure of the connection to Core, not of the device. `invalid` is data that the action does not take.
 * `unclear` is a push during which Core logged a failure that may have been another phone's.
 */
export type Reply = CallResult | "lost" | "invalid" | "unclear" | "cancelled";

/** The calls that bring one device to its wanted state, in order. */
export interface Attempt {
  device: Device;
  purpose: Purpose;
  calls: DeviceCall[];
  /** Two attempts with the same key are after the same thing. */
  key: string;
  /** It is tried again at once, and does not wait for the answer to an earlier attempt at something else. */
  isUrgent?: boolean;
  /** Whether it tells if the device works. Putting back does not. */
  isEvidence?: boolean;
  /** Whether a state of the device shows that the attempt has worked. */
  isProvedBy?(entity: DeviceState): boolean;
  onStart?(world: World): void;
  /** `took` is from the first call to the last answer. */
  onDone?(world: World, took: number): void;
  onRefused?(world: World): void;
  /** Set by the loop. */
  isRetry?: boolean;
  isCancelled?: boolean;
}

/** What a device's loop remembers between its attempts. None of it need outlast a restart. */
export interface LoopMemory {
  /** The attempt that has yet to be answered. */
  running?: Attempt;
  /** What a speaker was last given, and when that ends. */
  playing?: { key: string; until: number };
  /** When a phone last made a sound, and last began to speak. */
  soundedAt?: number;
  spokeAt?: number;
  /** The notify action refuses the phones' fields, as Slack's does. */
  isPlain?: boolean;
}

export const domainOf = (id: string): string => id.slice(0, id.indexOf("."));
