import type { Language } from "../../../src/base/language.ts";
import type { Choice, SettingsForm } from "../../../src/features/setup/contract.ts";
import { type AlarmSetting, type PlaceSetting, SETTING_KEYS, type Settings } from "../../../src/options/contract.ts";

export const blankAlarm = (place = "home"): AlarmSetting => ({
  place,
  phones: [],
  speakers: [],
  lights: [],
  threats: [],
});
export const blankPlace = (): PlaceSetting => ({ name: "", city_names: [], threats: [] });

const plain = (name = "home"): string => name.trim().toLowerCase();
export const ringsFor = (alarm: AlarmSetting, place: string): boolean => plain(alarm.place) === plain(place);
const hasDevices = ({ phones, speakers, lights }: AlarmSetting): boolean =>
  phones.length + speakers.length + lights.length > 0;

/** What the form starts with. The first time, that is every phone, and the viewer's language in place of the default. */
export function draftOf({ settings, isFirst, locked, choices }: SettingsForm, viewer: Language): Settings {
  const draft = structuredClone(settings);
  if (isFirst && settings.language === "he" && !locked.includes("language")) draft.language = viewer;
  if (draft.alarms.length > 0 || locked.includes("alarms")) return draft;
  const phones = isFirst ? (choices ?? []).filter(({ kind }) => kind === "phone").map(({ id }) => id) : [];
  return { ...draft, alarms: [{ ...blankAlarm(), phones }] };
}

export function voiceFor(choices: readonly Choice[], language: Language): string | undefined {
  return choices.find(({ kind, languages, fault }) => kind === "voice" && !fault && languages?.includes(language))?.id;
}

/** Only what differs is sent, so that another administrator's change to the rest is kept. */
export function changesIn(draft: Settings, { settings, locked }: SettingsForm): Partial<Settings> {
  const wanted = { ...draft, alarms: draft.alarms.filter(hasDevices) };
  const changed = SETTING_KEYS.filter((key) => JSON.stringify(wanted[key]) !== JSON.stringify(settings[key]));
  return Object.fromEntries(changed.filter((key) => !locked.includes(key)).map((key) => [key, wanted[key]]));
}

export function arePlacesComplete(places: readonly PlaceSetting[]): boolean {
  const names = new Set(["", "home", ...places.map(({ name }) => plain(name ?? ""))]);
  return names.size === places.length + 2 && places.every(({ city_names, entity }) => entity || city_names.length > 0);
}

/** Its alarms go with it, or they would name a place that is no more. */
export function renamePlace(draft: Settings, place: PlaceSetting, name: string): void {
  const isOnlyOne = ![
    "home",
    ...draft.places.filter((other) => other !== place).map((other) => plain(other.name)),
  ].includes(plain(place.name));
  if (isOnlyOne) for (const alarm of draft.alarms) if (ringsFor(alarm, place.name)) alarm.place = name;
  place.name = name;
}

export function removePlace(draft: Settings, place: PlaceSetting): void {
  draft.places = draft.places.filter((other) => other !== place);
  const names = ["home", ...draft.places.map(({ name }) => name)];
  draft.alarms = draft.alarms.filter(
    (alarm) => !ringsFor(alarm, place.name) || names.some((name) => ringsFor(alarm, name)),
  );
}

/** The place that "Save and test" tests: the one whose alarm was changed, or else home. */
export function placeToTest(draft: Settings, { settings }: SettingsForm): string {
  const before = settings.alarms.map((alarm) => JSON.stringify(alarm));
  return draft.alarms.find((alarm) => hasDevices(alarm) && !before.includes(JSON.stringify(alarm)))?.place ?? "home";
}
