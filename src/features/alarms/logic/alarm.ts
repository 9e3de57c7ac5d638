import type { Threat } from "../../../alerts/threats.ts";
import { HOME } from "../../../engine/place.ts";
import { type AlarmOption, DEFAULT_RING_SECONDS, DEFAULT_VOLUME } from "../../../options/alarms.ts";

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
  /** How long a siren rings if nobody answers. */
  ringSeconds: number;
  /** Such as `23:00-06:00`. */
  quietHours?: string;
  /** Its automation has conditions of the user's own, which are judged for each ring. */
  hasConditions?: boolean;

  /** Notify actions, such as `notify.mobile_app_pixel_8`. */
  phones: string[];
  /** Phones by their id in Core's device registry. */
  phoneDevices: string[];
  /** Whether a quiet notification with the map follows a siren or a pre-alert. */
  withMap: boolean;
  quietWhenAway: boolean;

  speakers: string[];
  /** A `tts` entity. Without one, the speakers play only the tones. */
  voice?: string;
  /** In percent. 0 leaves the volume as it is. */
  volume: number;
  /** How often the speakers play a siren's clip. If not given, they play it for `ringSeconds`. */
  times?: number;
  /** Whether the speakers announce an end. They are put back either way. */
  allClears: boolean;

  lights: string[];
  /** How often the lights pulse red before they turn white. */
  flashes: number;
  /** The lights are put back after this many minutes at most. If not given, they wait for the end. */
  holdMinutes?: number;

  sirens: string[];
}

export const ALARM_DEFAULTS: Omit<Alarm, "id"> & { times: number } = {
  place: HOME,
  preAlerts: true,
  tests: true,
  ringSeconds: DEFAULT_RING_SECONDS,
  quietWhenAway: false,
  phones: [],
  phoneDevices: [],
  withMap: false,
  speakers: [],
  volume: DEFAULT_VOLUME,
  times: 3,
  allClears: true,
  lights: [],
  flashes: 5,
  sirens: [],
};

export function alarmsOf(entries: readonly AlarmOption[]): Alarm[] {
  return entries.map(({ pre_alerts, ring_seconds, quiet_hours, quiet_when_away, ...entry }, index) => ({
    ...ALARM_DEFAULTS,
    ...entry,
    id: `option:${index + 1}`,
    preAlerts: pre_alerts,
    ringSeconds: ring_seconds,
    quietHours: quiet_hours,
    quietWhenAway: quiet_when_away,
    times: undefined,
  }));
}

/** A saved alarm has its keys in another order, and none that is undefined. */
export function isSameAlarm(a: Alarm, b: Alarm): boolean {
  const keys = Object.keys({ ...a, ...b });
  return JSON.stringify(a, keys) === JSON.stringify(b, keys);
}
