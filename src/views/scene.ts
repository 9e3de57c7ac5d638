import type { Catalog } from "../areas/catalog.ts";
import type { Language } from "../base/language.ts";
import type { Place } from "../engine/place.ts";
import type { State } from "../engine/state.ts";
import type { HealthReport } from "../sources/health-report.ts";
import type { AlarmReport } from "./alarm-contract.ts";
import type { Verdict } from "./readiness/verdict.ts";
import type { TimelineAttributes } from "./timeline-contract.ts";

export interface Display {
  /** The option `sensor_name`. */
  base: string;
  language: Language;
  hours: number;
  hasPicture: boolean;
}

/** Everything that a view may look at. */
export interface Scene {
  display: Display;
  catalog: Catalog;
  /** What the sensors show: the test's state while one runs. */
  shown: State;
  real: State;
  isTest: boolean;
  home: Place;
  /** Home first. */
  places: readonly Place[];
  health: HealthReport;
  stopped: boolean;
  /** After a restart, until the live and history files have answered: an end heard up to this time may be out of date. */
  unconfirmedUpTo?: number;
  mapData: string;
  /** Of the picture that is in the www folder. */
  pictureVersion?: string;
  /** A replay and the demo have none. */
  timeline?: TimelineAttributes;
  /** A replay has none. */
  readiness?: Verdict;
  lastTest?: { place: string; at: number };
  /** Not given until an alarm has rung. */
  alarms?: AlarmReport;
  now: number;
  /** Add this to a time of the engine's to get the time of day. */
  offset: number;
}

/** A test is running. `isTest` is true throughout the demo too, whose alerts are in the real state. */
export function showsTest({ shown, real }: Scene): boolean {
  return shown !== real;
}

export function placeNamed({ places }: Scene, name: string): Place | undefined {
  return places.find((place) => place.name === name);
}
