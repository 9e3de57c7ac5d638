import { UserError } from "../base/errors.ts";
import { ALARM_FIELDS } from "./alarms.ts";
import { SETTING_KEYS, type SettingKey, type Settings } from "./contract.ts";
import { PLACE_FIELDS } from "./places.ts";
import { checkOptions, refuseFaults } from "./schema.ts";
import type { Given, Options } from "./types.ts";
import { isBlank, isRecord, itemsOf } from "./values.ts";

export const isSettingKey = (key: string): key is SettingKey => SETTING_KEYS.some((known) => known === key);

/**
 * Checks what the page sent, and gives it in the form that is saved. The Supervisor refuses a null, a lone item for a
 * list, and a list that is left out, so none of those is in it.
 */
export function readSettings(sent: unknown): Partial<Settings> {
  if (!isRecord(sent)) throw new UserError(`Send a JSON object with any of ${SETTING_KEYS.join(", ")}.`);
  const stray = Object.keys(sent).find((key) => !isSettingKey(key));
  if (stray !== undefined) throw new UserError(`"${stray}" cannot be set here. These can: ${SETTING_KEYS.join(", ")}.`);
  const { options, faults } = checkOptions(sent, () => undefined);
  refuseFaults(faults);
  const settings: Settings = {
    ...options,
    places: options.places.map(({ slug: _, threats = [], ...place }) => ({ ...place, threats })),
    alarms: options.alarms.map(({ threats = [], ...alarm }) => ({ ...alarm, threats })),
  };
  return Object.fromEntries(SETTING_KEYS.filter((key) => key in sent).map((key) => [key, settings[key]]));
}

/** The settings for the form. A place or an alarm that was skipped is among them: a save must not silently drop it. */
export function writtenSettings(given: Given, { auto_home, language, tzofar }: Options): Settings {
  return {
    city_names: itemsOf(given.city_names).map(String),
    auto_home,
    places: writtenEntries(given.places, PLACE_FIELDS),
    alarms: writtenEntries(given.alarms, ALARM_FIELDS),
    language,
    tzofar,
  };
}

const LIST_FIELDS = ["city_names", "threats", "phones", "speakers", "lights", "sirens"];

function writtenEntries<T>(list: unknown, readers: Record<string, (value: unknown) => unknown>): T[] {
  return itemsOf(list)
    .filter(isRecord)
    .map((entry) => {
      const fields = Object.entries(readers).map(([key, read]) => [key, fieldOf(key, entry[key], read)]);
      return Object.fromEntries(fields);
    });
}

function fieldOf(key: string, value: unknown, read: (value: unknown) => unknown): unknown {
  const isList = LIST_FIELDS.includes(key);
  if (isBlank(value) && !isList) return undefined;
  try {
    return read(value);
  } catch {
    return isList ? itemsOf(value).map(String) : String(value);
  }
}
