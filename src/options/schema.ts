import { UserError } from "../base/errors.ts";
import { LANGUAGES } from "../base/language.ts";
import { LOG_LEVELS } from "../base/log.ts";
import { readAlarms } from "./alarms.ts";
import { APPDAEMON_KEYS, unwrapAppsYaml } from "./apps-yaml.ts";
import { readPlaces } from "./places.ts";
import type { Checked, Given, OptionFault, Options } from "./types.ts";
import * as values from "./values.ts";

const web = values.address("https", "http");

/** Every option, with its default and its reader. The add-on's schema, its translations and the docs are tested against this. */
export const OPTIONS: { readonly [K in keyof Options]: readonly [Options[K], values.Reader<Options[K]>] } = {
  interval: [1, values.number(1, 3600, "seconds")],
  timer: [120, values.number(1, 86_400, "seconds")],
  sensor_name: [
    "red_alert",
    values.matching(
      /^(?=.{1,50}$)[a-z0-9]+(_[a-z0-9]+)*$/,
      "Write up to 50 small Latin letters, digits and single underscores, such as red_alert.",
    ),
  ],
  city_names: [[], values.listOf(values.name)],
  hours_to_show: [4, values.number(0.01, 720, "hours")],
  save_2_file: [true, values.flag],
  event: [true, values.flag],
  mqtt: [false, values.flagOrTopic],
  mqtt_url: [undefined, values.addressWithLogin("mqtt", "mqtts")],
  mqtt_discovery: [false, values.flag],
  auto_home: [true, values.flag],
  places: [[], readPlaces],
  alarms: [[], readAlarms],
  alert_expiry: [60, values.number(0.01, 1440, "minutes")],
  tzofar: [false, values.flag],
  language: ["he", values.oneOf(LANGUAGES)],
  proxy_url: [undefined, values.addressWithLogin("http", "https")],
  live_url: ["https://www.oref.org.il/warningMessages/alert/Alerts.json", web],
  history_url: ["https://www.oref.org.il/warningMessages/alert/History/AlertsHistory.json", web],
  archive_url: ["https://www.oref.org.il/api/v1/AlertHistory/heb?period=lastDay&cities=", web],
  areas_url: ["https://www.oref.org.il/districts/districts_heb.json", web],
  shapes_url: ["https://www.tzevaadom.co.il/static/polygons.json", web],
  tzofar_url: ["wss://ws.tzevaadom.co.il/socket?platform=WEB", values.address("wss", "ws")],
  dashboard: [true, values.flag],
  log_level: ["info", values.oneOf(LOG_LEVELS, { warn: "warning", trace: "debug", critical: "error", fatal: "error" })],
};

const NAMES = Object.keys(OPTIONS);

/** The options that a file sets, unchecked. */
export function givenIn(document: unknown): Given {
  if (values.isRecord(document)) return unwrapAppsYaml(document, NAMES);
  if (values.isBlank(document)) return {};
  throw new UserError("The options must be lines of the form name: value.");
}

/** Never throws for a bad value: a bad item of a list is left out, and any other option gets its default. */
export function checkOptions(given: Given, warn: (message: string) => void): Checked {
  const faults: OptionFault[] = [];
  for (const option of Object.keys(given)) {
    if (NAMES.includes(option) || APPDAEMON_KEYS.includes(option)) continue;
    const { nearest, isTypo } = values.nearestKey(option, NAMES);
    // A typo such as `city_name` would leave someone unwarned, so it is a fault. An unrelated key is not.
    if (isTypo) faults.push({ option, problem: `There is no option "${option}". Did you mean "${nearest}"?` });
    else warn(`There is no option "${option}", so it is ignored. The nearest is "${nearest}".`);
  }
  const entries = Object.entries(OPTIONS).map(([option, [fallback, read]]) => {
    const value = given[option];
    // Any other empty option means its default. This one means "use only the bundled shapes".
    if (option === "shapes_url" && value !== undefined && values.isBlank(value)) return [option, ""];
    const report = (problem: string): void => void faults.push({ option, problem: `Option ${option}: ${problem}` });
    try {
      return [option, values.isBlank(value) ? fallback : read(value, report)];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      report(error.message);
      return [option, fallback];
    }
  });
  return { options: Object.fromEntries(entries), faults };
}

export function refuseFaults(faults: readonly OptionFault[]): void {
  if (faults.length > 0) throw new UserError(faults.map(({ problem }) => problem).join("\n"));
}

/** Throws a UserError that names every fault. */
export function parseOptions(document: unknown, warn: (message: string) => void): Options {
  const { options, faults } = checkOptions(givenIn(document), warn);
  refuseFaults(faults);
  return options;
}
