import type { Threat } from "../../../alerts/threats.ts";
import { HOME } from "../../../engine/place.ts";
import { type AlarmOption, DEFAULT_VOLUME } from "../../../options/alarms.ts";

/** Some devices, and what they ring for. It comes from the option `alarms`, or from an automation made from a blueprint. */
export interface Alarm {
  /** `option:1` for the option's first entry. An automation's alarm has the automation's entity id. */
  id: string;
  /** A place's name, in any case. */
  place: string;
  /** Every threat, if not given. A pre-alert counts as rockets. */
  threats?: Threat[];
  preAlerts: boolean;
  /** Whether it rings for tests too. */
  tests: boolean;

  /** Notify actions, such as `notify.mobile_app_pixel_8`. */
  phones: string[];
  /** Phones by their id in Core's device registry. */
  phoneDevices: string[];
  /** Whether a quiet notification with the map follows a siren or a pre-alert. */
  withMap: boolean;

  speakers: string[];
  /** A `tts` entity. Without one, the speakers play only the tones. */
  voice?: string;
  /** In percent. 0 leaves the volume as it is. */
  volume: number;
  /** How often a siren is announced. */
  times: number;
  /** Whether the speakers announce an end. They are put back either way. */
  allClears: boolean;

  lights: string[];
  /** How often the lights pulse red before they turn white. */
  flashes: number;
  /** The lights are put back after this many minutes at most. If not given, they wait for the end. */
  holdMinutes?: number;
}

export const ALARM_DEFAULTS: Omit<Alarm, "id"> = {
  place: HOME,
  preAlerts: true,
  tests: true,
  phones: [],
  phoneDevices: [],
  withMap: false,
  speakers: [],
  volume: DEFAULT_VOLUME,
  times: 3,
  allClears: true,
  lights: [],
  flashes: 5,
};

export function alarmsOf(entries: readonly AlarmOption[]): Alarm[] {
  return entries.map(({ pre_alerts, ...entry }, index) => ({
    ...ALARM_DEFAULTS,
    ...entry,
    id: `option:${index + 1}`,
    preAlerts: pre_alerts,
  }));
}
