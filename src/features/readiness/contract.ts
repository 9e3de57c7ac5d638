/** What the page and the card are told about readiness and tests. The browser loads it too. */

import type { Translated } from "../../base/language.ts";
import type { DeviceKind } from "../alarms/contract.ts";

/** The lines of the page's checklist. Each problem belongs to one. */
export const CHECKS = ["areas", "feed", "core", "options", "storage", "devices", "alarms"] as const;
export type Check = (typeof CHECKS)[number];

export interface Problem {
  check: Check;
  /** One sentence. */
  text: Translated;
  remedy: Translated;
  /** The device that a test of its own can clear of this problem. */
  testDevice?: string;
}

/** `none` means that no Home Assistant is set. */
export type CoreState = "connecting" | "up" | "down" | "none";

/** A device that some alarm names. */
export interface KnownDevice {
  id: string;
  kind: DeviceKind;
  name: string;
  /** When it last proved itself: by a receipt, by its button, or by its own state after a call. */
  confirmedAt?: string;
  /** An iPhone sends no receipts, and this one has not answered for three months. */
  needsTest: boolean;
}

/** Who hears of a rocket siren in one place. */
export interface Reach {
  place: string;
  devices: { id: string; kind: DeviceKind; name: string }[];
  /** The names of the automations that act by themselves. We cannot tell what they did. */
  automations: string[];
}

export interface Readiness {
  /** Null until the first check is complete. Empty means ready. */
  problems: Problem[] | null;
  reach: Reach[];
  devices: KnownDevice[];
}

export interface LastTest {
  place: string;
  /** When it began. */
  at: string;
}

/** Part of `PageState`. The read-only page gets only `core`. */
export interface ReadinessState {
  core: CoreState;
  readiness?: Readiness;
  test?: LastTest & { running: boolean };
}

/** `binary_sensor.<base>_ready`. */
export interface ReadyAttributes {
  friendly_name: string;
  icon: string;
  /** A sentence each, in the option `language`. */
  problems: string[];
  /** When each device last proved itself. One that never has is left out. */
  confirmed: Record<string, string>;
}
