import type { Entity, StatusAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";

const DEFAULTS = {
  sensor_name: "red_alert",
  place: "home",
  show_status: true,
  show_map: true,
  show_history: true,
  sound: false,
};
export type Config = typeof DEFAULTS;
type States = Record<string, Entity | undefined>;

/** Fills in what was left out or left empty. Home Assistant shows a thrown error in place of the card. */
export function readConfig(given: Partial<Record<keyof Config, unknown>>): Config {
  const entries = Object.entries(DEFAULTS).map(([name, fallback]) => {
    const value = given[name as keyof Config] ?? "";
    if (value !== "" && typeof value !== typeof fallback) {
      throw new Error(`${name} must be ${typeof fallback === "boolean" ? "true or false" : "a name"}.`);
    }
    return [name, value === "" ? fallback : value];
  });
  return Object.fromEntries(entries);
}

/** Home Assistant builds the visual editor from this. */
export function configForm(locale: Locale): object {
  const schema = Object.entries(DEFAULTS).map(([name, fallback]) => ({
    name,
    default: fallback,
    selector: typeof fallback === "boolean" ? { boolean: {} } : { text: {} },
  }));
  return { schema, computeLabel: ({ name }: { name: keyof Config }) => locale.t(`card.editor.${name}`) };
}

/** The `sensor_name` of each installation that Home Assistant knows, told by its feed sensor. */
function sensorNames(states: States): string[] {
  return Object.entries(states).flatMap(([id, entity]) => {
    const name = /^binary_sensor\.(.+)_feed$/.exec(id)?.[1];
    return name && entity && "script_status" in entity.attributes ? [name] : [];
  });
}

/** A new card has every option written out, so that its editor opens filled in and it finds a renamed sensor. */
export function initialConfig(states: States): Config {
  const names = sensorNames(states);
  return names.includes(DEFAULTS.sensor_name) ? { ...DEFAULTS } : readConfig({ sensor_name: names[0] });
}

/** The card for one of the add-on's entities: a place's status gives that place. Undefined for anyone else's. */
export function configForEntity(states: States, entityId: string): Config | undefined {
  const [, objectId = ""] = entityId.split(".");
  // The longest, as `red_alert_2_status` starts with `red_alert` too.
  const [sensor_name] = sensorNames(states)
    .filter((name) => objectId === name || objectId.startsWith(`${name}_`))
    .sort((a, b) => b.length - a.length);
  if (!sensor_name) return undefined;
  const { place }: Partial<StatusAttributes> = states[entityId]?.attributes ?? {};
  return readConfig({ sensor_name, place });
}
