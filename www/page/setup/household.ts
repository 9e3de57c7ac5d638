/**
 * `places` and `alarms` as a household thinks of them. The form reads the settings through these functions, and each
 * edit changes only what it names, so whatever the form cannot show is kept. Pure.
 */

import type { Choice } from "../../../src/features/setup/contract.ts";
import type { AlarmSetting, PlaceSetting, Settings } from "../../../src/options/contract.ts";
import {
  blankEntry,
  entriesFor,
  HOME,
  hasTiming,
  houseEntries,
  houseTiming,
  isFor,
  join,
  type List,
  leave,
  plain,
  residentsOf,
  ringing,
  type Timing,
  timingFor,
  withEntries,
} from "./entries.ts";

export type Phone = Pick<Choice, "id" | "name" | "tracker" | "owner">;
export type Sound = Pick<AlarmSetting, "voice" | "volume">;

/** Nobody lives in a place that follows a person. */
export const isFixed = ({ entity }: PlaceSetting): boolean => !entity || entity.startsWith("zone.");

export function dwellings({ places }: Settings): string[] {
  return [HOME, ...places.filter(isFixed).flatMap(({ name }) => name || [])];
}

/** Options that were written by hand may have several. */
export function homesOf(settings: Settings, phone: string): string[] {
  return dwellings(settings).filter((place) => residentsOf(settings, place).includes(phone));
}

/** From now on the phone lives there alone, or in none of the places. */
export function moveTo(settings: Settings, phone: string, place: string | undefined): Settings {
  const before = homesOf(settings, phone);
  let next = before.filter((it) => it !== place).reduce((all, old) => leave(all, old, "phones", phone), settings);
  if (place && !before.includes(place)) next = join(leave(next, place, "phones", phone), place, "phones", phone);
  if (before.includes(HOME) === (place === HOME)) return next;
  // Someone who moves out must not keep the house's quiet hours for other places, where the form would not show them.
  const oldTiming = timingFor(settings, before.includes(HOME));
  for (const { name } of next.places) {
    const holding = entriesFor(next, name).filter(({ phones }) => phones.includes(phone));
    if (holding.length > 0 && holding.every((alarm) => alarm.quiet_when_away && hasTiming(alarm, oldTiming)))
      next = join(leave(next, name, "phones", phone), name, "phones", phone, true);
  }
  return next;
}

/** For a phone, that is wanting to know of a place where it does not live. */
export function setRinging(settings: Settings, place: string, list: List, id: string, isOn: boolean): Settings {
  if (!isOn) return leave(settings, place, list, id);
  return ringing(settings, place, list).includes(id) ? settings : join(settings, place, list, id, true);
}

const follows = ({ entity, city_names }: PlaceSetting, { tracker, owner }: Phone): boolean =>
  entity !== undefined && city_names.length === 0 && (entity === tracker || entity === owner);

/** The place that stands for "also wherever it is". */
export function ownPlaceOf(settings: Settings, phone: Phone): PlaceSetting | undefined {
  return settings.places.find((it) => follows(it, phone) && ringing(settings, it.name, "phones").includes(phone.id));
}

export function setFollowed(settings: Settings, phone: Phone, isOn: boolean): Settings {
  const own = ownPlaceOf(settings, phone);
  if (isOn) {
    const known = own ?? settings.places.find((place) => follows(place, phone));
    const place = known ?? newPlace(settings, phone.name, { entity: phone.tracker });
    const places = known ? settings.places : [...settings.places, place];
    return setRinging({ ...settings, places }, place.name, "phones", phone.id, true);
  }
  if (!own) return settings;
  const next = leave(settings, own.name, "phones", phone.id);
  const isOfUse = next.alarms.some((alarm) => isFor(alarm, own.name)) || own.radius_km || own.threats.length > 0;
  return setFollowed(isOfUse ? next : removePlace(next, own), phone, false);
}

export function isNameFree({ places }: Settings, name: string, except?: PlaceSetting): boolean {
  const taken = ["", HOME, ...places.filter((place) => place !== except).map((place) => plain(place.name))];
  return !taken.includes(plain(name));
}

function newPlace(settings: Settings, wanted: string, watches: Partial<PlaceSetting>): PlaceSetting {
  // An entry that names a place which is gone must not come back to life for another of that name.
  const isFree = (name: string): boolean =>
    isNameFree(settings, name) && !settings.alarms.some((it) => isFor(it, name));
  let name = wanted;
  for (let count = 2; !isFree(name); count++) name = `${wanted} ${count}`;
  return { name, city_names: [], threats: [], ...watches };
}

/** Those of these phones that live at home want to know of it, until they say otherwise. */
export function addPlace(
  settings: Settings,
  name: string,
  watches: Partial<PlaceSetting>,
  phones: readonly Phone[],
): Settings {
  const place = newPlace(settings, name, watches);
  const watchers = residentsOf(settings, HOME).filter((id) => phones.some((phone) => phone.id === id));
  return watchers.reduce((all, phone) => setRinging(all, place.name, "phones", phone, true), {
    ...settings,
    places: [...settings.places, place],
  });
}

export function changePlace(settings: Settings, place: PlaceSetting, change: Partial<PlaceSetting>): Settings {
  return { ...settings, places: settings.places.map((it) => (it === place ? { ...place, ...change } : it)) };
}

/** The entries of this place alone. Options that were written by hand may give two places one name. */
function ownEntries(settings: Settings, place: PlaceSetting): AlarmSetting[] {
  return isNameFree(settings, place.name, place) ? settings.alarms.filter((alarm) => isFor(alarm, place.name)) : [];
}

/** Its entries go with it, or they would name a place that is no more. */
export function renamePlace(settings: Settings, place: PlaceSetting, name: string): Settings {
  const moved = withEntries(settings, ownEntries(settings, place), () => ({ place: name }));
  return changePlace(moved, place, { name });
}

export function removePlace(settings: Settings, place: PlaceSetting): Settings {
  const gone = ownEntries(settings, place);
  const places = settings.places.filter((other) => other !== place);
  return { ...settings, places, alarms: settings.alarms.filter((alarm) => !gone.includes(alarm)) };
}

export function setTiming(settings: Settings, change: Partial<Timing>): Settings {
  const holder = entriesFor(settings, HOME).length > 0 ? [] : [blankEntry(HOME, houseTiming(settings))];
  const next = { ...settings, alarms: [...settings.alarms, ...holder] };
  return withEntries(next, houseEntries(next), () => change);
}

const speakerEntries = (settings: Settings): AlarmSetting[] =>
  houseEntries(settings).filter(({ speakers }) => speakers.length > 0);

/** Nothing while no speaker is chosen. */
export function houseSound(settings: Settings): Sound | undefined {
  const entries = speakerEntries(settings);
  const entry = entries.find((alarm) => isFor(alarm, HOME)) ?? entries[0];
  return entry && { voice: entry.voice, volume: entry.volume };
}

export function setSound(settings: Settings, change: Sound): Settings {
  return withEntries(settings, speakerEntries(settings), () => change);
}

export function voicesFor(choices: readonly Choice[], { language }: Settings): Choice[] {
  return choices.filter(({ kind, languages }) => kind === "voice" && languages?.includes(language));
}

const bestVoice = (choices: readonly Choice[], settings: Settings): string | undefined =>
  voicesFor(choices, settings).find(({ fault }) => !fault)?.id;

/** A speaker sounds like the house's others. The first one gets a voice that speaks the language. */
export function addSpeaker(settings: Settings, place: string, id: string, choices: readonly Choice[]): Settings {
  const { voice, volume } = houseSound(settings) ?? { voice: bestVoice(choices, settings) };
  const next = setRinging(settings, place, "speakers", id, true);
  const firsts = speakerEntries(next).filter(
    (alarm) => !settings.alarms.includes(alarm) && alarm.speakers.length === 1,
  );
  return withEntries(next, firsts, (alarm) => ({ voice: alarm.voice ?? voice, volume: volume ?? alarm.volume }));
}

/** A voice that does not speak the new language gives way to one that does, if there is one. */
export function setLanguage(settings: Settings, language: Settings["language"], choices: readonly Choice[]): Settings {
  const next = { ...settings, language };
  const voice = bestVoice(choices, next);
  const isMute = (alarm: AlarmSetting): boolean =>
    choices.some(({ id, languages }) => id === alarm.voice && !languages?.includes(language));
  return voice ? withEntries(next, speakerEntries(next).filter(isMute), () => ({ voice })) : next;
}
