import { describe, expect, test } from "vitest";
import { clipsToMake } from "../../../src/features/alarms/logic/clip-words.ts";
import { deviceTestEvents } from "../../../src/features/alarms/logic/device-test.ts";
import { ringExplainer } from "../../../src/features/alarms/logic/explained.ts";
import { readPress } from "../../../src/features/alarms/logic/pushes.ts";
import { alarmHouse, isCriticalPush, isSilentPush } from "../../support/alarm-house.ts";
import * as m from "../../support/messages.ts";
import { rowAt } from "../../support/play.ts";

const { AWAY, HOME, allClear, payload, preAlert, siren } = m;
const [IPHONE, ANDROID, SPEAKER, LIGHT, BELL] = [
  "notify.iphone",
  "notify.android",
  "media_player.s",
  "light.l",
  "siren.b",
];
const ALL = { phones: [IPHONE, ANDROID], speakers: [SPEAKER], lights: [LIGHT], sirens: [BELL], voice: "tts.v" };
const PARENTS = { places: [{ name: "parents", city_names: [AWAY] }] };
const ROCKETS = "siren Take shelter immediately. Rocket and missile fire.";
const infiltration = (areas) => payload(13, m.INFILTRATION, areas);
const times = (calls) => calls.map(({ at }) => at);
const tones = (h, since) => h.played(SPEAKER, since).map((clip) => clip.split(" ")[0]);
const volumes = (h) => h.did(SPEAKER).flatMap(({ volume_level }) => volume_level ?? []);
const iosVolumes = (h, since) => h.shown(IPHONE, since).map(({ data }) => data.push.sound?.volume);

describe("a siren", () => {
  test("rings for a minute on every device, and its all-clear is heard before they are put back", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .until(200);
    expect(times(h.shown(IPHONE))).toEqual([0, 15, 30, 45]);
    expect(h.shown(IPHONE).map(({ message }) => /\d+/.exec(message)[0])).toEqual(["90", "75", "60", "45"]);
    expect(h.played(SPEAKER)).toEqual(Array(6).fill(ROCKETS));
    expect(h.did(BELL).map(({ service, at }) => [service, at])).toEqual([
      ["turn_on", 0],
      ["turn_off", 60],
    ]);
    expect(h.did(LIGHT).map(({ brightness }) => brightness)).toEqual([...Array(5).fill([255, 100]).flat(), 255]);
    expect(h.stateOf(LIGHT).attributes.rgb_color).toEqual([255, 255, 255]);
    h.live(300, allClear([HOME])).until(330);
    expect(iosVolumes(h, 300)).toEqual([0.3]);
    expect(h.did(ANDROID, 300).at(-1).data).toMatchObject({
      media_stream: "alarm_stream",
      tts_text: expect.stringMatching(/come out/),
    });
    expect(h.did(SPEAKER, 300).map(({ name }) => name)).toEqual(["tone", "restore"]);
    expect([volumes(h), h.stateOf(LIGHT).state, h.state.savedDeviceStates]).toEqual([[0.8, 0.1], "off", {}]);
  });

  test("gives Android the alarm channel, speech, the car's screen and a countdown, and a button that reads back", () => {
    const h = alarmHouse([ALL]).live(0, siren([HOME]));
    const [push, speech] = h.did(ANDROID);
    const when = h.world().snapshot.now / 1000 + 90;
    expect(push.data).toMatchObject({ channel: "alarm_stream", car_ui: true, chronometer: true, when, timeout: 600 });
    expect([push.data.push, push.data.confirmation, h.did(IPHONE)[0].data.channel]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(speech.data).toMatchObject({ media_stream: "alarm_stream_max", tts_text: push.message });
    const [{ action, title }] = push.data.actions;
    expect([action, title]).toEqual(["RED_ALERT_ANSWER|real|notify.android|home", "I'm in the shelter"]);
    expect(readPress("red_alert", action, ["home"])).toEqual({ place: "home", phone: ANDROID, isTest: false });
    expect(readPress("other", action, ["home"])).toBeUndefined();
  });

  test("cuts the pre-alert's clip and Android's speech, and is not muted by the push before it", () => {
    const h = alarmHouse([ALL])
      .live(0, preAlert([HOME]))
      .live(0.5, siren([HOME]))
      .until(3);
    expect(h.did(SPEAKER).flatMap(({ clip, at }) => (clip ? at : []))).toEqual([0, 0.5]);
    expect(h.did(ANDROID, 0.5).map(({ message, at }) => [message.slice(0, 12), at])).toEqual([
      ["Take shelter", 1.25],
      ["command_stop", 1.25],
      ["TTS", 1.25],
    ]);
  });

  test("of another quarter joins a ring that sounds, and starts anew where it was answered", () => {
    const h = alarmHouse([ALL], { city_names: ["חיפה"] }).live(0, siren(["חיפה - מערב"]));
    h.until(2)
      .press(ANDROID)
      .live(4, siren(["חיפה - מערב", "חיפה - מפרץ"]))
      .until(100);
    expect(times(h.shown(IPHONE).filter(isCriticalPush))).toEqual([0, 15, 30, 45]);
    expect(times(h.shown(ANDROID).filter(isCriticalPush))).toEqual([0, 4, 19, 34, 49]);
  });

  test("of another threat takes the place of the ring", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .live(5, payload(6, m.AIRCRAFT, [HOME]))
      .until(100);
    expect(times(h.shown(IPHONE))).toEqual([0, 5, 20, 35, 50]);
    expect(new Set(h.played(SPEAKER, 5))).toEqual(new Set(["siren Take shelter immediately. Hostile aircraft."]));
  });

  test("that is stale rings nothing, and neither does its end or a lone all-clear", () => {
    const h = alarmHouse([ALL])
      .live(0, allClear([HOME]))
      .until(500);
    h.p.history(500, rowAt(300, 1, m.ROCKETS, HOME));
    expect([h.until(510).p.state("status"), h.live(900, allClear([HOME])).calls]).toEqual(["alert", []]);
  });

  test("holds back whatever else the phone is to be told until it is answered", () => {
    const h = alarmHouse([{ ...ALL, withMap: true }]).live(0, siren([HOME]));
    h.live(3, payload(10, "הצופרים חזרו לפעול", [HOME]))
      .until(20)
      .press(ANDROID)
      .until(100);
    const told = (id) => h.shown(id).map(({ at, data }) => `${Math.floor(at)} ${data.tag.slice(14)}`.trim());
    expect(told(ANDROID)).toEqual(["0", "15", "20 _notice", "20 _map"]);
    expect(told(IPHONE)).toEqual(["0", "15", "30", "45", "60 _notice", "60 _answers", "60 _map"]);
  });

  test("is pushed once to a phone that has had 300 pushes that day, and to a notify entity", () => {
    const h = alarmHouse([{ phones: [IPHONE, "notify.echo"] }]);
    h.household.notifyActions.delete("notify.echo");
    h.household.states.set("notify.echo", { state: "unknown", attributes: {} });
    h.state.pushes = { day: Math.floor(h.world().snapshot.now / 86_400_000), counts: { [IPHONE]: 300 } };
    h.live(0, siren([HOME])).until(100);
    expect(h.calls.map(({ service }) => service)).toEqual(["iphone", "send_message"]);
  });

  test("plays `times` rounds for the speaker blueprint, and the more of each setting for a device named twice", () => {
    const h = alarmHouse([
      { speakers: [SPEAKER], times: 2, volume: 30 },
      { speakers: [SPEAKER], times: 8 },
    ]);
    h.live(0, siren([HOME])).until(200);
    expect([h.played(SPEAKER).length, volumes(h)]).toEqual([8, [0.8]]);
  });
});

describe("an infiltration", () => {
  test("is hushed, puts out the lamp that we lit, and rockets meanwhile are loud and keep people off the stairs", () => {
    const h = alarmHouse([ALL])
      .live(0, preAlert([HOME]))
      .live(40, infiltration([HOME]))
      .until(150);
    expect([tones(h, 40), volumes(h)]).toEqual([Array(3).fill("infiltration"), [0.8, 0.4]]);
    expect([iosVolumes(h, 40), times(h.did(BELL, 40))]).toEqual([Array(4).fill(0.5), [40, 45]]);
    expect(h.did(ANDROID, 40)[1].data.media_stream).toBe("alarm_stream");
    h.live(150, siren([HOME])).until(600);
    expect([h.played(SPEAKER, 150).length, volumes(h).at(-1), iosVolumes(h, 150)[0]]).toEqual([6, 0.8, 1]);
    for (const words of [h.played(SPEAKER, 150)[0], h.shown(IPHONE, 150)[0].message])
      expect(words).toMatch(/stairwell/);
    h.live(600, preAlert([HOME])).until(700);
    expect([tones(h, 600), volumes(h).at(-1), h.did(BELL, 600)]).toEqual([["pre-alert"], 0.4, []]);
    expect(h.did(LIGHT, 40).map(({ service }) => service)).toEqual(["turn_off"]);
  });

  test("silences an alarm that rings only for rockets", () => {
    const h = alarmHouse([{ ...ALL, threats: ["rockets"] }])
      .live(0, siren([HOME]))
      .live(5, infiltration([HOME]))
      .until(99);
    expect([h.played(SPEAKER, 5), h.stateOf(LIGHT).state, times(h.did(BELL))]).toEqual([[], "off", [0, 5]]);
  });

  test("at home hushes another place's siren, and one elsewhere does not hush mine", () => {
    const house = () => alarmHouse([ALL, { ...ALL, place: "parents" }], PARENTS);
    const h = house()
      .live(0, infiltration([HOME]))
      .live(100, siren([AWAY]))
      .until(200);
    expect([tones(h, 100), volumes(h).at(-1), h.did(LIGHT), h.did(BELL, 100)]).toEqual([["other-place"], 0.4, [], []]);
    const other = house()
      .live(0, infiltration([AWAY]))
      .live(100, siren([HOME]));
    expect([tones(other, 100), volumes(other).at(-1), other.stateOf(LIGHT).state]).toEqual([["siren"], 0.8, "on"]);
  });
});

describe("the other rows", () => {
  test("a pre-alert is critical once, plays three times, turns lights amber and rings a bell for 3 s", () => {
    const h = alarmHouse([ALL])
      .live(0, preAlert([HOME]))
      .until(200);
    expect([iosVolumes(h), tones(h), times(h.did(BELL))]).toEqual([[0.7], Array(3).fill("pre-alert"), [0, 3]]);
    expect(h.did(LIGHT).map(({ rgb_color }) => rgb_color)).toEqual([[255, 160, 0]]);
  });

  test("a pre-alert on a siren's heels is a notice, and wakes again once people may be back in bed", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .live(100, preAlert([HOME]))
      .live(1200, preAlert([HOME]));
    expect(h.shown(IPHONE, 100).map(isCriticalPush)).toEqual([false, true]);
  });

  test("an order to stay wakes if it raises the status, even with pre-alerts off, and is otherwise a notice", () => {
    const h = alarmHouse([{ ...ALL, preAlerts: false }]).live(0, preAlert([HOME]));
    h.live(10, payload(10, m.STAY, [HOME]))
      .live(400, payload(10, m.STAY, [HOME]))
      .until(420);
    expect(h.shown(IPHONE).map(({ ring, at }) => [ring.kind, at])).toEqual([
      ["pre_alert", 10],
      ["notice", 400],
    ]);
    expect(h.played(SPEAKER, 400)).toEqual([expect.stringMatching(/^Stay in the shelter/)]);
  });

  test("a notice on a quiet day reaches only the phones, with the Command's words", () => {
    const h = alarmHouse([ALL], { language: "he" }).live(
      0,
      payload(10, "הודעה לתושבים", [HOME], { desc: "פרטים באתר" }),
    );
    expect(h.calls.map(({ id }) => id)).toEqual([IPHONE, ANDROID]);
    expect(h.calls[0].message).toMatch(/הודעה לתושבים.*פרטים באתר/s);
  });

  test("a lapse is spoken only for a siren, never says to come out, and the official end still reaches the phones", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .until(3700);
    expect(h.played(SPEAKER, 100)).toEqual([expect.stringMatching(/^Check the Home Front/)]);
    expect(h.stateOf(LIGHT).state).toBe("off");
    h.live(4000, allClear([HOME]))
      .live(5000, allClear([HOME]))
      .until(5010);
    expect(h.shown(IPHONE, 100).map((push) => [push.title, isCriticalPush(push)])).toEqual([
      ["No word of an end", false],
      ["All clear", false],
    ]);
    expect(h.played(SPEAKER, 4000)).toEqual([]);
    const early = alarmHouse([ALL])
      .live(0, preAlert([HOME]))
      .until(2000);
    expect([early.played(SPEAKER, 100), early.shown(IPHONE, 100).length]).toEqual([[], 1]);
  });

  test('the end of "stay near" reaches the phones, by an ordinary notification', () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .live(600, payload(10, m.END_NEAR, [HOME]))
      .live(900, allClear([HOME]));
    expect(h.shown(IPHONE, 600).map((push) => [push.title, isCriticalPush(push)])).toEqual([
      ["Stay near a shelter", true],
      ["All clear", false],
    ]);
  });

  test("an alarm rings for its threats, for a call to shelter that names none, and for its end under any name", () => {
    const h = alarmHouse([{ phones: [IPHONE], threats: ["aircraft"], ringSeconds: 5 }]);
    h.live(0, preAlert([HOME]))
      .live(10, siren([HOME]))
      .live(300, allClear([HOME]));
    h.live(900, payload(10, "היכנסו מייד למרחב המוגן", [HOME])).live(1500, allClear([HOME]));
    expect(times(h.calls)).toEqual([900, 1500]);
  });

  test("a shared speaker plays home first, another place three times, and its soft tone waits for both", () => {
    const h = alarmHouse([{ ...ALL, place: "Parents" }, ALL], PARENTS)
      .live(0, siren([AWAY, HOME]))
      .until(200);
    expect(tones(h).slice(0, 3)).toEqual(["siren", "other-place", "siren"]);
    expect(h.played(SPEAKER).filter((clip) => clip.startsWith("other-place parents: "))).toHaveLength(3);
    h.live(300, allClear([AWAY])).until(399);
    expect([h.played(SPEAKER, 300), h.stateOf(LIGHT).state]).toEqual([["parents: All clear."], "on"]);
    expect(h.live(400, allClear([HOME])).played(SPEAKER, 400)).toEqual(["all-clear You may come out."]);
  });

  test("two places in one area ring a shared device once", () => {
    const h = alarmHouse([ALL, { ...ALL, place: "dana" }], { places: [{ name: "dana", city_names: [HOME] }] });
    h.live(0, siren([HOME]))
      .live(300, allClear([HOME]))
      .until(400);
    expect(times(h.shown(IPHONE))).toEqual([0, 15, 30, 45, 300]);
    expect(tones(h)).toEqual([...Array(6).fill("siren"), "all-clear"]);
  });
});

describe("quiet hours", () => {
  const quiet = () => alarmHouse([{ ...ALL, quietHours: "13:00-14:30" }]);

  test("leave a pre-alert and its end to silent phones", () => {
    const h = quiet()
      .live(0, preAlert([HOME]))
      .live(300, allClear([HOME]))
      .until(320);
    expect(h.calls.map((call) => call.id.startsWith("notify") && isSilentPush(call))).toEqual(Array(4).fill(true));
  });

  test("never touch a siren, what follows it, or its end", () => {
    const h = quiet()
      .live(0, siren([HOME]))
      .live(400, preAlert([HOME]))
      .live(900, allClear([HOME]));
    expect(h.shown(IPHONE).map(isCriticalPush)).toEqual(Array(6).fill(true));
    expect(new Set(tones(h))).toEqual(new Set(["siren", "pre-alert", "all-clear"]));
  });

  test.each([
    ["Asia/Jerusalem", "23:00-06:00", false],
    ["America/Los_Angeles", "23:00-06:00", true],
    ["Asia/Jerusalem", "6:00 - 14:00", false],
  ])("at 14:00 in Israel, in %s, %s is quiet: %s", (timeZone, quietHours, isQuiet) => {
    const h = alarmHouse([{ phones: [IPHONE], quietHours }]);
    h.household.timeZone = timeZone;
    expect(h.live(0, preAlert([HOME])).calls.map(isSilentPush)).toEqual([isQuiet]);
  });
});

describe("a test", () => {
  test("says so first, rings one round, skips an alarm that wants none, and its end is not spoken", () => {
    const h = alarmHouse([ALL, { phones: ["notify.other"], tests: false }]);
    h.p.command({ action: "test", type: "alert" });
    h.until(140);
    expect(h.played(SPEAKER)).toEqual(["siren Test: Take shelter immediately. Rocket and missile fire."]);
    expect(h.shown(IPHONE).map(({ title, message }) => [title, message.slice(0, 18)])).toEqual([
      ["Test: Rocket and missile fire", "Test: Take shelter"],
      ["Test", "The test is over."],
    ]);
    expect([h.did("notify.other"), h.stateOf(LIGHT).state, volumes(h)]).toEqual([[], "off", [0.8, 0.1]]);
  });

  test("and its answer never count against the real siren that ends it", () => {
    const h = alarmHouse([ALL]);
    h.p.command({ action: "test", type: "alert" });
    h.live(3, siren([HOME]))
      .press(IPHONE, "home", true)
      .live(300, allClear([HOME]))
      .until(330);
    expect([times(h.shown(IPHONE)), h.played(SPEAKER, 3)[0], h.stateOf(LIGHT).state]).toEqual([
      [0, 3, 18, 33, 48, 300],
      ROCKETS,
      "off",
    ]);
  });

  test("of one alarm rings it alone, with its all-clear, and puts it back", () => {
    const h = alarmHouse([ALL, { lights: ["light.other"] }]);
    h.state.events = deviceTestEvents(h.world().snapshot, h.p.monitor().deps.timings, { ...h.alarms[0], tests: false });
    h.until(10);
    expect(h.stateOf(LIGHT).state).toBe("on");
    h.until(60);
    expect(h.shown(IPHONE).map(({ title }) => title)).toEqual(["Test: Rocket and missile fire", "Test: All clear"]);
    expect([tones(h), volumes(h), h.stateOf(LIGHT).state]).toEqual([["siren", "all-clear"], [0.8, 0.1], "off"]);
    expect([h.did("light.other"), h.p.state("status"), h.state.needsAllClear]).toEqual([[], "ok", []]);
  });
});

test("every clip of a hard night was made ahead, and names no town and no seconds", () => {
  const h = alarmHouse([ALL, { ...ALL, place: "parents" }], PARENTS);
  const both = [HOME, AWAY];
  const night = [preAlert, siren, (a) => payload(10, m.END_NEAR, a), (a) => payload(10, m.NEAR, a), allClear];
  night.push(
    (a) => payload(3, "רעידת אדמה", a),
    preAlert,
    infiltration,
    siren,
    (a) => payload(6, m.AIRCRAFT, a),
    preAlert,
  );
  for (const [at, message] of night.entries()) h.live(at * 400, message(both));
  const made = clipsToMake(h.alarms, h.world().snapshot.places, "en");
  const played = new Set(h.until(4200).calls.flatMap(({ clip }) => clip?.slice(17) ?? []));
  expect(made.map(({ tone, words }) => `${tone} ${words}`)).toEqual(expect.arrayContaining([...played]));
  expect([played.size > 15, `${made[0].tone} ${made[0].words}`]).toEqual([true, ROCKETS]);
  expect(
    made.filter(({ words, isPrivate }) => /Holon|Eilat|\d/.test(words) || /parents/.test(words) !== isPrivate),
  ).toEqual([]);
});

test.each([
  ["he", /^\P{Script=Latin}+$/u],
  ["ru", /^[^a-z\p{Script=Hebrew}]+$/iu],
  ["ar", /^[^a-z\p{Script=Hebrew}]+$/iu],
])("in %s, titles and buttons are too", (language, script) => {
  const h = alarmHouse([{ phones: [IPHONE], ringSeconds: 5 }], { language });
  h.live(0, preAlert([HOME]))
    .live(10, siren([HOME]))
    .live(300, allClear([HOME]));
  expect(h.calls).toHaveLength(3);
  for (const { title, message, data } of h.calls)
    expect(title + message + (data.actions?.[0].title ?? "")).toMatch(script);
});

test("an explained replay names the devices that would have rung", () => {
  const { p, alarms } = alarmHouse([{ phones: [IPHONE], lights: [LIGHT] }]);
  const { updates } = p.live(0, siren([HOME])).live(300, allClear([HOME]));
  expect(updates.flatMap(ringExplainer(alarms))).toEqual([
    "home: WOULD RING siren on notify.iphone, light.l.",
    "home: WOULD RING all_clear on notify.iphone.",
  ]);
});

describe("a second wave", () => {
  test("its pre-alert rings whole under the first one's alert", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .live(600, preAlert([HOME]))
      .until(700);
    expect([tones(h, 600), times(h.did(BELL, 600))]).toEqual([Array(3).fill("pre-alert"), [600, 603]]);
  });

  test("in another area is not swallowed by a speaker's ring that has had its rounds", () => {
    const h = alarmHouse([{ speakers: [SPEAKER], times: 3 }], { city_names: [HOME, "בת ים"] });
    expect(
      tones(
        h
          .live(0, siren([HOME]))
          .live(47, siren(["בת ים"]))
          .until(200),
        47,
      ),
    ).toHaveLength(3);
  });

  test("is not silenced by the late row of an older infiltration", () => {
    const h = alarmHouse([ALL])
      .live(400, siren([HOME]))
      .until(403);
    h.p.history(403, rowAt(100, 10, m.INFILTRATION, HOME));
    expect([h.until(450).stateOf(BELL).state, h.stateOf(LIGHT).state]).toEqual(["on", "off"]);
  });

  test("at home keeps another place's soft tone out of the shelter", () => {
    const h = alarmHouse([{ ...ALL, place: "parents" }], PARENTS)
      .live(0, siren([AWAY]))
      .live(200, siren([HOME]));
    expect(h.live(300, allClear([AWAY])).played(SPEAKER, 300)).toEqual(["parents: All clear."]);
  });
});

test("an Echo, which cannot be silent, is sent nothing in quiet hours", () => {
  const h = alarmHouse([{ phones: ["notify.alexa_media_hall"], quietHours: "13:00-15:00" }]);
  expect(
    times(
      h
        .live(0, preAlert([HOME]))
        .live(60, siren([HOME]))
        .until(200).calls,
    ),
  ).toEqual([60]);
});
