import { expect, test } from "vitest";
import { alarmsOf } from "../../../src/features/alarms/logic/alarm.ts";
import { devicesOf, faultOf } from "../../../src/features/alarms/logic/household.ts";
import { voiceLanguage } from "../../../src/features/clips/index.ts";
import { checkOptions, parseOptions } from "../../../src/options/schema.ts";

const read = (...alarms) => alarmsOf(parseOptions({ alarms }, console.warn).alarms);

test("an alarm needs only a device, and a device named twice counts once", () => {
  expect(read({ lights: ["light.hall", "light.hall"] }, { speakers: "media_player.a", volume: 0 })).toMatchObject([
    { id: "option:1", place: "home", lights: ["light.hall"], volume: 80, preAlerts: true, threats: undefined },
    { id: "option:2", speakers: ["media_player.a"], volume: 0 },
  ]);
});

test.each([
  [{ place: "home" }, "nothing to ring"],
  [{ speaker: "media_player.a" }, 'Did you mean "speakers"'],
  [{ phones: "pixel" }, "notify.mobile_app_pixel_8"],
  [{ lights: "light.a", volume: 101 }, "from 0 to 100"],
])("%j is refused with its remedy", (alarm, words) => expect(() => read(alarm)).toThrow(words));

test.each([
  [["en", "iw"], "he", "iw"],
  [["en-US", "he-IL"], "he", "he-IL"],
  [["en-AU", "en-US"], "en", "en-US"],
  [["arn", "ru_RU"], "ar", undefined],
])("a voice with %j is asked for %s as %s", (offered, language, code) => {
  expect(voiceLanguage(offered, language)).toBe(code);
});

test("each device that cannot do its part says why", () => {
  const state = (value, supported_features = 0) => ({ state: value, attributes: { supported_features } });
  const household = {
    states: new Map([
      ["media_player.good", state("off", 512)],
      ["media_player.amplifier", state("on", 4)],
      ["light.hall", state("unavailable")],
      ["tts.english", state("unknown")],
    ]),
    integrations: new Map(),
    notifyActions: new Set(["notify.mobile_app_a"]),
    phones: [{ deviceId: "1", action: "notify.mobile_app_a" }],
    voices: new Map([["tts.english", ["en"]]]),
  };
  const [alarm] = read({
    speakers: ["media_player.good", "media_player.amplifier"],
    lights: "light.hall",
    voice: "tts.english",
  });
  const devices = devicesOf({ ...alarm, phoneDevices: ["1", "2"] }, household);
  expect(devices.map((device) => [device.id, faultOf(device, household, "he")])).toEqual([
    ["notify.mobile_app_a", undefined],
    ["2", "missing"],
    ["media_player.good", undefined],
    ["media_player.amplifier", "cannot_play"],
    ["light.hall", "unavailable"],
    ["tts.english", "no_language"],
  ]);
});

test("a bad field or device costs only itself, and is named", () => {
  const entry = {
    phones: ["notify.a", "pixel"],
    lights: "switch.hall",
    sirens: ["light.a", "siren.b"],
    threats: ["rokets", "aircraft"],
    ring_seconds: 4,
    quiet_hours: "25:00-06:00",
    quiet_when_away: true,
    volumme: 3,
  };
  const { options, faults } = checkOptions({ alarms: [entry] }, console.warn);
  expect(alarmsOf(options.alarms)).toMatchObject([
    {
      phones: ["notify.a"],
      lights: ["switch.hall"],
      sirens: ["siren.b"],
      threats: undefined,
      ringSeconds: 60,
      quietHours: undefined,
      quietWhenAway: true,
    },
  ]);
  const named = ["volumme", "threats", "phones", "sirens", "ring_seconds", "quiet_hours"];
  expect(faults.map(({ problem }) => problem)).toEqual(named.map((field) => expect.stringContaining(field)));
});
