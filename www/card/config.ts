import type { Entity, StatusAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { otherStatuses, ownerOf, sensorNames } from "../parts/family.ts";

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
export function configForm(states: States, locale: Locale): object {
  const places = sensorNames(states).flatMap((base) =>
    otherStatuses(states, base).map(([, it]) => it.attributes.place),
  );
  const options = [
    { value: "home", label: locale.t("card.status.mine") },
    ...[...new Set(places)].map((place) => ({ value: place, label: place })),
  ];
  const selectorOf = (name: string, fallback: unknown): object => {
    if (name === "place") return { select: { mode: "dropdown", options } };
    return typeof fallback === "boolean" ? { boolean: {} } : { text: {} };
  };
  const schema = Object.entries(DEFAULTS).map(([name, fallback]) => ({
    name,
    default: fallback,
    selector: selectorOf(name, fallback),
  }));
  return { schema, computeLabel: ({ name }: { name: keyof Config }) => locale.t(`card.editor.${name}`) };
}

/** A new card has every option written out, so that its editor opens filled in and it finds a renamed sensor. */
export function initialConfig(states: States): Config {
  const names = sensorNames(states);
  return names.includes(DEFAULTS.sensor_name) ? { ...DEFAULTS } : readConfig({ sensor_name: names[0] });
}

/** The card for one of the add-on's entities: a place's status gives that place. Undefined for anyone else's. */
export function configForEntity(states: States, entityId: string): Config | undefined {
  const sensor_name = ownerOf(entityId, sensorNames(states));
  if (!sensor_name) return undefined;
  const { place }: Partial<StatusAttributes> = states[entityId]?.attributes ?? {};
  return readConfig({ sensor_name, place });
}
