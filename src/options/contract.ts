/** The options that the page may change, as it sends them. The browser loads this too. */

import type { Threat } from "../alerts/threats.ts";
import type { Language } from "../base/language.ts";

export interface PlaceSetting {
  name: string;
  city_names: string[];
  entity?: string;
  radius_km?: number;
  threats: Threat[];
}

export interface AlarmSetting {
  place?: string;
  phones: string[];
  speakers: string[];
  /** `light` and `switch` entities. */
  lights: string[];
  /** `siren` and `switch` entities. */
  sirens?: string[];
  voice?: string;
  volume?: number;
  threats: Threat[];
  pre_alerts?: boolean;
  /** From 5 to 300. */
  ring_seconds?: number;
  /** Such as `23:00-06:00`. */
  quiet_hours?: string;
  quiet_when_away?: boolean;
}

/** The options that the page may change. `POST api/settings` takes any of them. None holds a password. */
export interface Settings {
  city_names: string[];
  auto_home: boolean;
  places: PlaceSetting[];
  alarms: AlarmSetting[];
  language: Language;
  tzofar: boolean;
}

export const SETTING_KEYS = ["city_names", "auto_home", "places", "alarms", "language", "tzofar"] as const;
export type SettingKey = (typeof SETTING_KEYS)[number];
