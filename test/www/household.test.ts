import fc from "fast-check";
import { expect, test } from "vitest";
import { readSettings } from "../../src/options/settings.ts";
import { changesIn, draftOf } from "../../www/page/setup/draft.ts";
import { houseTiming, isShown, ringing } from "../../www/page/setup/entries.ts";
import * as household from "../../www/page/setup/household.ts";

const PHONES = ["a", "b", "c"].map((name) => ({
  kind: "phone",
  id: `notify.mobile_app_${name}`,
  name,
  tracker: `device_tracker.${name}`,
}));
const [A, B] = PHONES;
const CHOICES = [
  ...PHONES,
  { kind: "voice", id: "tts.english", name: "English", languages: ["en"] },
  { kind: "voice", id: "tts.hebrew", name: "Hebrew", languages: ["he"] },
];
const DEVICES = {
  phones: [...PHONES.map(({ id }) => id), "notify.group"],
  speakers: ["media_player.x", "media_player.y"],
  lights: ["light.x", "switch.y"],
  sirens: ["siren.x"],
};
const PLACES = [
  { name: "Parents", city_names: ["אילת"], threats: [] },
  { name: "Work", city_names: [], entity: "zone.work", radius_km: 3, threats: ["rockets"] },
  { name: "Away", city_names: [], entity: A.tracker, radius_km: 5, threats: [] },
];
const EMPTY = { city_names: ["חולון"], auto_home: true, language: "he", tzofar: false, places: [], alarms: [] };
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const devicesIn = (alarm) => Object.keys(DEVICES).flatMap((list) => alarm[list]);

const anyAlarm = fc
  .record({
    place: maybe("home", "Parents", "parents", "Work", "Away", "Gone"),
    ...Object.fromEntries(Object.entries(DEVICES).map(([list, ids]) => [list, fc.subarray(ids)])),
    threats: fc.constantFrom([], [], ["earthquake"]),
    voice: maybe("tts.hebrew", "tts.gone"),
    volume: maybe(0, 35),
    pre_alerts: maybe(true, false),
    ring_seconds: maybe(7, 60),
    quiet_hours: maybe("1:00 - 5:00"),
    quiet_when_away: maybe(true, false),
  })
  .filter((alarm) => devicesIn(alarm).length > 0);
const anySettings = fc
  .record({ places: fc.subarray(PLACES), alarms: fc.array(anyAlarm, { maxLength: 6 }) })
  .map((given) => ({ ...EMPTY, ...given }));
const formOf = (settings, isFirst = false) => ({ settings, isFirst, locked: [], choices: CHOICES, extras: [] });
const saved = (draft, settings) => ({ ...settings, ...changesIn(draft, formOf(settings)) });

/** An edit of one device, which checks that the form then shows what was asked. */
const anyEdit = fc
  .tuple(fc.nat(3), fc.constantFrom(...PHONES), fc.nat(), fc.boolean(), fc.constantFrom("speakers", "lights", "sirens"))
  .map(([kind, phone, at, isOn, deviceList]) => {
    const list = kind === 3 ? deviceList : "phones";
    const id = kind === 3 ? DEVICES[list][0] : phone.id;
    const apply = (settings) => {
      const places = household.dwellings(settings);
      const place = places[at % places.length];
      if (kind === 0) {
        const next = household.moveTo(settings, id, isOn ? place : undefined);
        expect(household.homesOf(next, id)).toEqual(isOn ? [place] : []);
        return next;
      }
      if (kind === 1) {
        const next = household.setFollowed(settings, phone, isOn);
        expect(household.ownPlaceOf(next, phone) !== undefined).toBe(isOn);
        return next;
      }
      const next =
        list === "speakers" && isOn
          ? household.addSpeaker(settings, place, id, CHOICES)
          : household.setRinging(settings, place, list, id, isOn);
      expect(ringing(next, place, list).includes(id)).toBe(isOn);
      return next;
    };
    return { id, apply };
  });

/** Each way in which a device rings, with the fields that bear on it. */
function ringsOf({ alarms }, id) {
  return alarms
    .filter((alarm) => devicesIn(alarm).includes(id))
    .map(({ phones, speakers, lights, sirens, voice, volume, ...rest }) =>
      speakers.includes(id) ? { ...rest, voice, volume } : rest,
    );
}

test("a save with no edit changes nothing", () => {
  fc.assert(
    fc.property(anySettings, (settings) => {
      expect(changesIn(draftOf(formOf(settings), "en"), formOf(settings))).toEqual({});
    }),
  );
});

test("edits change only the devices that they name, keep what the form cannot show, and can be saved", () => {
  fc.assert(
    fc.property(anySettings, fc.array(anyEdit, { maxLength: 6 }), (settings, edits) => {
      const before = structuredClone(settings);
      const after = saved(
        edits.reduce((draft, { apply }) => apply(draft), settings),
        settings,
      );
      expect(settings).toEqual(before);
      const untouched = Object.values(DEVICES)
        .flat()
        .filter((id) => !edits.some((edit) => edit.id === id));
      for (const id of untouched) expect(ringsOf(after, id)).toEqual(ringsOf(before, id));
      const hidden = (all) => all.alarms.filter((alarm) => !isShown(alarm, all));
      expect(hidden(after)).toEqual(hidden(before));
      expect(after.places).toEqual(expect.arrayContaining(before.places));
      expect(() => readSettings(JSON.parse(JSON.stringify(after)))).not.toThrow();
    }),
    { numRuns: 500 },
  );
});

test("a change of the house's timing shows, and changes no other field and no entry that the form cannot show", () => {
  fc.assert(
    fc.property(anySettings, (settings) => {
      const draft = household.setTiming(settings, { ring_seconds: 120 });
      expect(houseTiming(draft).ring_seconds).toBe(120);
      const blind = (alarm) => (isShown(alarm, settings) ? { ...alarm, ring_seconds: 0 } : alarm);
      expect(saved(draft, settings).alarms.map(blind)).toEqual(settings.alarms.map(blind));
    }),
  );
});

const firstRun = () => draftOf(formOf(EMPTY, true), "he");

test("the house's quiet hours follow those who live in it, and nobody who moves out", () => {
  const quiet = household.setTiming(firstRun(), { quiet_hours: "23:00-06:00" });
  const followed = household.setFollowed(household.setFollowed(quiet, A, true), B, true);
  const moved = household.moveTo(
    household.addPlace(followed, "Eilat", { city_names: ["אילת"] }, PHONES),
    B.id,
    "Eilat",
  );
  const hours = ({ id }) => Object.fromEntries(ringsOf(moved, id).map((it) => [it.place, it.quiet_hours]));
  expect(hours(A)).toEqual({ home: "23:00-06:00", a: "23:00-06:00", Eilat: "23:00-06:00" });
  expect(hours(B)).toStrictEqual({ b: undefined, Eilat: undefined });
});

test("a place's entries follow its rename and go with it, and a second place of one name gets another", () => {
  const one = household.addPlace(firstRun(), "Haifa", { city_names: ["חיפה"] }, PHONES);
  const two = household.addPlace(one, "haifa", { city_names: ["חיפה"] }, PHONES);
  const renamed = household.renamePlace(two, two.places[0], "Savta");
  expect(renamed.alarms.map(({ place }) => place)).toEqual(["home", "Savta", "haifa 2"]);
  expect(household.removePlace(renamed, renamed.places[0]).alarms.map(({ place }) => place)).toEqual([
    "home",
    "haifa 2",
  ]);
});

test("the voice is chosen for the language, unless the house has tones only", () => {
  const spoken = household.addSpeaker(firstRun(), "home", "media_player.x", CHOICES);
  expect(household.houseSound(spoken).voice).toBe("tts.hebrew");
  expect(household.houseSound(household.setLanguage(spoken, "en", CHOICES)).voice).toBe("tts.english");
  const tones = household.setSound(spoken, { voice: undefined });
  expect(household.houseSound(household.addSpeaker(tones, "home", "media_player.y", CHOICES)).voice).toBeUndefined();
});
