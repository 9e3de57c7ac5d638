import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { SavedAlarmState } from "../../../src/features/alarms/logic/migrate.ts";
import { byDevice } from "../../../src/features/alarms/logic/outcomes.ts";
import { verdictOf } from "../../../src/features/alarms/logic/push-log.ts";
import { encodeEngine } from "../../../src/storage/engine-codec.ts";
import { loadState } from "../../../src/storage/state-file.ts";
import { alarmHouse, CAN, isCriticalPush } from "../../support/alarm-house.ts";
import { allClear, HOME, INFILTRATION, payload, preAlert, siren } from "../../support/messages.ts";
import { catalog, testLog } from "../../support/play.ts";

const [PHONE, SPEAKER, LIGHT, BELL] = ["notify.iphone", "media_player.s", "light.l", "switch.bell"];
const ALL = { phones: [PHONE], speakers: [SPEAKER], lights: [LIGHT], sirens: [BELL] };
const times = (calls) => calls.map(({ at }) => at);
const services = (h, id, since) => h.did(id, since).map(({ service }) => service);

describe("a device that fails", () => {
  test("gets its whole ring once it is able, and is no longer called failed", () => {
    const h = alarmHouse([ALL]);
    h.refusing = new Set([PHONE, SPEAKER, LIGHT]);
    h.set(BELL, "unavailable")
      .live(0, siren([HOME]))
      .until(100);
    expect(Object.values(h.state.evidence).map(({ failure }) => failure.result)).toEqual([
      "unavailable",
      "failed",
      "failed",
      "failed",
    ]);
    h.refusing.clear();
    h.set(BELL, "off").until(200);
    expect([times(h.did(PHONE)), h.played(SPEAKER).length, times(h.did(BELL))]).toEqual([
      [101, 116, 131, 146],
      6,
      [100, 160],
    ]);
    expect(Object.values(h.state.evidence).filter(({ failure }) => failure)).toEqual([]);
    const lines = byDevice(h.outcomes.all).map(({ device, result, confirmed }) => [device, result, confirmed]);
    expect(lines).toEqual(
      expect.arrayContaining([
        [BELL, "ok", true],
        [LIGHT, "ok", true],
        [PHONE, "ok", undefined],
        [SPEAKER, "ok", undefined],
      ]),
    );
  });

  test("is given up after two minutes, but a phone is told late, with the siren's time", () => {
    const h = alarmHouse([ALL]);
    h.refusing = new Set([PHONE, SPEAKER, LIGHT, BELL]);
    h.live(0, siren([HOME]))
      .until(900)
      .refusing.clear();
    h.until(1000);
    expect(h.did(PHONE).map((push) => [isCriticalPush(push), push.message])).toEqual([
      [false, expect.stringMatching(/^A siren sounded at 14:00.*Take shelter/)],
    ]);
    expect([h.played(SPEAKER), h.did(LIGHT), services(h, BELL).includes("turn_on")]).toEqual([[], [], false]);
  });

  test("is told as things are now, and not of a pre-alert or an all-clear that a siren has overtaken", () => {
    const h = alarmHouse([{ phones: [PHONE], ringSeconds: 5 }]);
    h.isUp = false;
    h
      .live(0, preAlert([HOME]))
      .live(10, siren([HOME]))
      .until(50).isUp = true;
    h.until(60).isUp = false;
    h.live(300, allClear([HOME])).live(310, siren([HOME])).isUp = true;
    expect(h.until(400).calls.map(({ message }) => message.split(".")[0])).toEqual([
      "Take shelter within 50 seconds",
      "Take shelter within 90 seconds",
    ]);
  });

  test("to answer in time, and shows that it has obeyed, rings no longer than it should", () => {
    const h = alarmHouse([{ sirens: [BELL] }]);
    h.slow.add(BELL);
    expect(times(h.live(0, preAlert([HOME])).until(3.5).calls)).toEqual([0, 3]);
  });

  test("to play a file, as a television does, is never called", () => {
    const h = alarmHouse([{ speakers: [SPEAKER] }]);
    h.household.integrations.set(SPEAKER, "webostv");
    expect([h.live(0, siren([HOME])).until(70).calls, h.outcomes.all.map(({ result }) => result)]).toEqual([
      [],
      ["cannot_play"],
    ]);
  });
});

describe("Core's log", () => {
  const [a, b] = ["Pixel", "My Pixel"].map((appName) => ({ appName }));
  const log = (count, ...phones) => [
    {
      name: "homeassistant.components.mobile_app.notify",
      source: ["notify.py", 1],
      count,
      message: phones.map(({ appName }) => `Error sending notification to ${appName}`),
    },
  ];
  test.each([
    ["nothing new", log(3, a), log(3, a), a, false, "ok"],
    ["a first failure", [], log(1, a), a, false, "failed"],
    ["a repeated one", log(1, a), log(2, a), a, false, "failed"],
    ["another phone's, with a name that ends alike", log(1, a), log(2, a, b), a, false, "ok"],
    ["one of two phones' that were both sent to", log(2, a, b), log(3, a, b), a, false, "unclear"],
    ["one of two phones', when only this one was sent to", log(2, a, b), log(3, a, b), a, true, "failed"],
    ["some phone's, for a group", [], log(1, a), undefined, true, "unclear"],
  ])("%s", (_, before, after, phone, wasAlone, reply) => {
    expect(verdictOf([before, after], phone, [a, b], wasAlone).reply).toBe(reply);
  });
});

describe("a restart", () => {
  test("neither cuts a ring short nor begins it again", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .until(2)
      .restart()
      .until(20)
      .restart()
      .until(100);
    expect([times(h.did(PHONE)), h.played(SPEAKER).length, times(h.did(BELL))]).toEqual([[0, 15, 30, 45], 6, [0, 60]]);
    expect(
      h
        .restart()
        .live(300, allClear([HOME]))
        .did(PHONE, 300),
    ).toHaveLength(1);
  });

  test("after a boot rings nothing saved until the time is confirmed, and a new siren at once", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .until(5)
      .restart();
    h.more = { doubtedUpTo: h.world().snapshot.now };
    expect([h.until(40).did(PHONE, 5), h.played(SPEAKER, 5)]).toEqual([[], []]);
    expect(times(h.live(70, siren([HOME])).did(PHONE, 5))).toEqual([70]);
  });

  // The running 1.1.0 saved it, and was killed while the lights pulsed. It must never be changed.
  test("from what 1.1.0 saved in mid-ring repeats nothing, and puts every device back", async () => {
    const log = testLog();
    const { saved } = await loadState(
      fileURLToPath(new URL("../../fixtures/format-2-mid-ring", import.meta.url)),
      catalog,
      log,
    );
    const [phone, speaker, hall, lamp] = [
      "notify.mobile_app_house1_pixel",
      "media_player.house1_kitchen",
      "light.house1_hall",
      "light.house1_lamp",
    ];
    const state = SavedAlarmState.parse(saved.memory.alarms);
    const h = alarmHouse(
      [{ phones: [phone], speakers: [speaker], lights: [hall, lamp] }],
      {},
      { start: saved.clock.now, saved: state },
    );
    h.p.restart(0, JSON.stringify(encodeEngine(saved.engine)));
    h.until(100);
    expect([log.lines, state.answers.length]).toEqual([[], 1]);
    expect(h.calls.map(({ id, rgb_color }) => [id, rgb_color])).toEqual(
      [hall, lamp].map((id) => [id, [255, 255, 255]]),
    );
    h.live(300, allClear([HOME])).until(330);
    expect([h.did(phone).length, h.played(speaker), h.stateOf(hall).state]).toEqual([1, ["all-clear"], "off"]);
    expect(h.stateOf(lamp).attributes).toMatchObject({ brightness: 20, rgb_color: [10, 20, 30] });
    expect(h.stateOf(speaker).attributes).toMatchObject({ volume_level: 0.05, is_volume_muted: true });
  });
});

describe("an automation", () => {
  test("rings only once its conditions have passed", () => {
    const h = alarmHouse([
      { phones: [PHONE], hasConditions: true },
      { lights: [LIGHT], hasConditions: true },
    ]);
    expect(h.live(0, siren([HOME])).until(1).calls).toEqual([]);
    h.state.events[0].conditions = { "alarm:0": true, "alarm:1": false };
    expect([h.until(70).did(PHONE).length, h.did(LIGHT)]).toEqual([4, []]);
  });

  test("that is turned off stops ringing, and its devices are put back", () => {
    const h = alarmHouse([ALL])
      .live(0, siren([HOME]))
      .until(2);
    h.alarms = [];
    expect(
      h
        .until(100)
        .calls.filter(({ at }) => at > 2)
        .map(({ name }) => name),
    ).toEqual(["restore"]);
    expect([h.stateOf(LIGHT).state, h.stateOf(BELL).state, h.stateOf(SPEAKER).attributes.volume_level]).toEqual([
      "off",
      "off",
      0.1,
    ]);
  });
});

describe("lights", () => {
  test("that a timer turns off are lit again while the siren rings, and after that whoever changes one has the last word", () => {
    const h = alarmHouse([{ lights: [LIGHT, "light.dimmed"] }]).set(LIGHT, "on", { brightness: 9 });
    h.live(0, siren([HOME]))
      .until(20)
      .set(LIGHT, "off")
      .until(21);
    expect(h.stateOf(LIGHT).state).toBe("on");
    h.until(70).set(LIGHT, "off").set("light.dimmed", "on", { brightness: 50 });
    expect(
      h
        .live(300, allClear([HOME]))
        .until(320)
        .calls.filter(({ at }) => at >= 70),
    ).toEqual([]);
  });

  test("that cannot dim come on, and blink twice if they were on", () => {
    const h = alarmHouse([{ lights: ["switch.dark", "switch.lit"] }])
      .set("switch.lit", "on")
      .live(0, siren([HOME]))
      .until(70);
    expect(services(h, "switch.dark")).toEqual(["turn_on"]);
    expect(services(h, "switch.lit")).toEqual(["turn_off", "turn_on", "turn_off", "turn_on"]);
    h.live(300, allClear([HOME]));
    expect(["switch.dark", "switch.lit"].map((id) => h.stateOf(id).state)).toEqual(["off", "on"]);
  });

  test("of a group, and of a group in it, are put back member by member", () => {
    const h = alarmHouse([{ lights: ["light.all"] }])
      .set("light.a", "on", { brightness: 9 })
      .set("light.b", "off");
    h.set("light.all", "on", { entity_id: ["light.a", "light.inner"] }).set("light.inner", "off", {
      entity_id: ["light.b", "light.all"],
    });
    expect(h.live(0, siren([HOME])).stateOf("light.b").state).toBe("on");
    h.live(300, allClear([HOME]));
    expect([h.stateOf("light.a").attributes.brightness, h.stateOf("light.b").state]).toEqual([9, "off"]);
    expect(new Set(h.outcomes.all.map(({ device }) => device))).toEqual(new Set(["light.all"]));
  });

  test("with a hold are put back while the alert stands", () => {
    const h = alarmHouse([{ lights: [LIGHT], holdMinutes: 0.5, flashes: 0 }])
      .live(0, siren([HOME]))
      .until(100);
    expect(times(h.calls)).toEqual([0, 30]);
  });
});

describe("speakers", () => {
  const ANNOUNCER = { supported_features: CAN.play | CAN.volume | CAN.pause | CAN.announce, volume_level: 0.1 };
  const withMusic = (integration) => {
    const h = alarmHouse([{ speakers: [SPEAKER], ringSeconds: 5 }]).set(SPEAKER, "playing", ANNOUNCER);
    h.household.integrations.set(SPEAKER, integration);
    return h;
  };

  test("pause their music before the volume goes up, and resume it once it is down", () => {
    const h = withMusic("cast")
      .live(0, siren([HOME]))
      .live(300, allClear([HOME]))
      .until(330);
    expect(services(h, SPEAKER)).toEqual([
      "media_pause",
      "volume_set",
      "play_media",
      "play_media",
      "volume_set",
      "media_play",
    ]);
  });

  test("get their volume back when someone puts the music on again", () => {
    const h = withMusic("cast")
      .live(0, siren([HOME]))
      .until(25)
      .set(SPEAKER, "playing")
      .until(26);
    expect(h.stateOf(SPEAKER).attributes.volume_level).toBe(0.1);
  });

  test.each([
    ["sonos", { volume: 80 }],
    ["music_assistant", { announce_volume: 80, use_pre_announce: false }],
  ])("of %s set only the announcement's volume, and stop their music for an infiltration", (integration, extra) => {
    const h = withMusic(integration).live(0, siren([HOME]));
    expect(h.calls).toMatchObject([{ service: "play_media", announce: true, extra }]);
    expect(
      h
        .live(100, payload(13, INFILTRATION, [HOME]))
        .until(1000)
        .stateOf(SPEAKER).state,
    ).toBe("paused");
  });

  test("keep a volume that someone set afterwards, and one of 0 is left alone", () => {
    const h = alarmHouse([{ speakers: [SPEAKER] }, { speakers: ["media_player.own"], volume: 0 }]);
    h.live(0, siren([HOME]))
      .until(100)
      .set(SPEAKER, "idle", { volume_level: 0.3 })
      .live(300, allClear([HOME]))
      .until(330);
    expect([services(h, SPEAKER, 100), services(h, "media_player.own").includes("volume_set")]).toEqual([
      ["play_media"],
      false,
    ]);
  });

  test("that hide their volume get back the last one seen, and VLC is not unmuted on a guess", () => {
    const h = alarmHouse([{ speakers: [SPEAKER], ringSeconds: 5 }]);
    h.household.integrations.set(SPEAKER, "vlc_telnet");
    h.set(SPEAKER, "idle", { volume_level: undefined, supported_features: CAN.play | CAN.volume | CAN.mute });
    h.state.volumes[SPEAKER] = 0.2;
    h.live(0, siren([HOME]))
      .live(300, allClear([HOME]))
      .until(330);
    expect(h.calls.map(({ volume_level, service }) => volume_level ?? service)).toEqual([
      0.8,
      "play_media",
      "play_media",
      0.2,
    ]);
  });

  test("are stopped by an answer, and when they loop our clip", () => {
    const house = () =>
      alarmHouse([{ ...ALL, ringSeconds: 5 }])
        .set(SPEAKER, "idle", { supported_features: CAN.play | CAN.stop })
        .live(0, siren([HOME]));
    expect(services(house().until(2).press(PHONE).until(30), SPEAKER)).toEqual(["play_media", "media_stop"]);
    const looping = house().set(SPEAKER, "playing", { media_content_id: "http://ha/local/red_alert/tones/siren.mp3" });
    expect(looping.until(30).stateOf(SPEAKER).state).toBe("idle");
  });
});

test("each phone is told once of a blind feed and of its return, but for one that an automation warns", () => {
  const h = alarmHouse([{ phones: [PHONE, "notify.other"] }]);
  for (const [at, news] of ["back", "blind", "back"].entries()) {
    h.more = { feed: { news, since: at }, warnedOfBlindness: ["notify.other"] };
    h.until(10 * at + 10);
  }
  expect(h.calls.map(({ id, ring }) => [id, ring.kind])).toEqual([
    [PHONE, "blind"],
    [PHONE, "back"],
  ]);
});

test("a fault in deciding for one device silences no other", () => {
  const h = alarmHouse([ALL]);
  const faults = [];
  h.more = { clip: () => h.noSuchThing(), onFault: (error) => faults.push(error) };
  expect([h.live(0, siren([HOME])).calls.map(({ id }) => id), faults.length > 0]).toEqual([[PHONE, LIGHT, BELL], true]);
});

test("stopping the program turns a bell off and puts a test's devices back, in mid-clip too", () => {
  const h = alarmHouse([ALL]);
  h.p.command({ action: "test", type: "alert" });
  h.until(1).p.monitor().set({ stopped: true });
  expect(h.until(1).calls.flatMap(({ name, id }) => (name === "restore" ? id : []))).toEqual([SPEAKER, LIGHT, BELL]);
});
