import type { Threat } from "../alerts/threats.ts";
import type { Language } from "../base/language.ts";
import type { LogLevel } from "../base/log.ts";
import { HOUR, MINUTE, SECOND } from "../base/time.ts";
import type { Timings } from "../engine/state.ts";
import type { AlarmOption } from "./alarms.ts";

export interface CoreAddress {
  /** Up to, and without, `/api`. */
  url: string;
  token: string;
}

export interface PlaceOption {
  name: string;
  slug: string;
  city_names: string[];
  entity?: string;
  radius_km: number;
  threats?: Threat[];
}

/** The options after checking. `schema.ts` declares them. */
export interface Options {
  interval: number;
  timer: number;
  sensor_name: string;
  city_names: string[];
  hours_to_show: number;
  save_2_file: boolean;
  event: boolean;
  mqtt: boolean | string;
  mqtt_url: string | undefined;
  mqtt_discovery: boolean;
  auto_home: boolean;
  places: PlaceOption[];
  alarms: AlarmOption[];
  alert_expiry: number;
  tzofar: boolean;
  language: Language;
  proxy_url: string | undefined;
  live_url: string;
  history_url: string;
  archive_url: string;
  areas_url: string;
  /** Empty means that only the bundled shapes are used. */
  shapes_url: string;
  tzofar_url: string;
  dashboard: boolean;
  log_level: LogLevel;
}

/** Options as they were written, before checking. */
export type Given = Record<string, unknown>;

export interface OptionFault {
  option: string;
  /** An English sentence that names the option and the fix. It never repeats an address, which may hold a password. */
  problem: string;
}

export interface Checked {
  options: Options;
  faults: OptionFault[];
}

/** Where we run. */
export interface Environment {
  dataDir: string;
  wwwDir: string;
  host: string;
  port: number;
  core?: CoreAddress;
  supervisor?: CoreAddress;
}

export function timingsOf(options: Options): Timings {
  return {
    timer: options.timer * SECOND,
    alertExpiry: options.alert_expiry * MINUTE,
    historyDepth: options.hours_to_show * HOUR,
  };
}

export function mqttTopicOf({ mqtt, sensor_name }: Options): string | undefined {
  return mqtt === true ? `home/${sensor_name}/event` : mqtt || undefined;
}
