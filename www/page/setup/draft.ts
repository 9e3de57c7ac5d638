import type { Language } from "../../../src/base/language.ts";
import type { SettingsForm } from "../../../src/features/setup/contract.ts";
import { SETTING_KEYS, type Settings } from "../../../src/options/contract.ts";
import { HOME, idsIn } from "./entries.ts";
import { moveTo } from "./household.ts";

/** What the form starts with. The first time, that is every phone, and the viewer's language in place of the default. */
export function draftOf({ settings, isFirst, locked, choices }: SettingsForm, viewer: Language): Settings {
  if (!isFirst) return settings;
  const language = settings.language === "he" && !locked.includes("language") ? viewer : settings.language;
  const phones = locked.includes("alarms") ? [] : (choices ?? []).filter(({ kind }) => kind === "phone");
  return phones.reduce((draft, { id }) => moveTo(draft, id, HOME), { ...settings, language });
}

/** Only what differs is sent, so that another administrator's change to the rest is kept. */
export function changesIn(draft: Settings, { settings, locked }: SettingsForm): Partial<Settings> {
  const wanted = { ...draft, alarms: draft.alarms.filter((alarm) => idsIn(alarm).length > 0) };
  const changed = SETTING_KEYS.filter((key) => JSON.stringify(draft[key]) !== JSON.stringify(settings[key]));
  return Object.fromEntries(changed.filter((key) => !locked.includes(key)).map((key) => [key, wanted[key]]));
}

/** No area, and none taken from home's position. */
export const isAbroad = ({ auto_home, city_names }: Settings): boolean => !auto_home && city_names.length === 0;
