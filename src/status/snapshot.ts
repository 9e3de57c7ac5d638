import type { Catalog } from "../areas/catalog.ts";
import type { Language } from "../base/language.ts";
import type { Place } from "../engine/place.ts";
import type { State } from "../engine/state.ts";
import type { Options } from "../options/types.ts";
import type { HealthReport } from "../sources/health-report.ts";

export interface Display {
  /** The option `sensor_name`. */
  base: string;
  language: Language;
  hours: number;
  hasPicture: boolean;
}

/** How things stand at one moment. Every feature is given the same one. */
export interface Snapshot {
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
  lastTest?: { place: string; at: number };
  now: number;
  /** Add this to a time of the engine's to get the time of day. */
  offset: number;
}

/** A test is running. `isTest` is true throughout the demo too, whose alerts are in the real state. */
export function showsTest({ shown, real }: Snapshot): boolean {
  return shown !== real;
}

export function placeNamed({ places }: Snapshot, name: string): Place | undefined {
  return places.find((place) => place.name === name);
}

export function displayOf(options: Options): Display {
  return {
    base: options.sensor_name,
    language: options.language,
    hours: options.hours_to_show,
    hasPicture: options.save_2_file,
  };
}
