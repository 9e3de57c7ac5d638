import { expect, test } from "vitest";
import { Coverage } from "../../../src/areas/coverage.ts";
import { ALARM_DEFAULTS } from "../../../src/features/alarms/logic/alarm.ts";
import { announcementOf } from "../../../src/features/alarms/logic/announcement.ts";
import { Dispatcher } from "../../../src/features/alarms/logic/dispatcher.ts";
import { notificationOf, readPress, speechOf } from "../../../src/features/alarms/logic/pushes.ts";
import { usualSentences } from "../../../src/features/alarms/logic/rehearsal.ts";
import { mustFallSilent } from "../../../src/features/alarms/logic/ring.ts";
import { targetsOf } from "../../../src/features/alarms/logic/targets.ts";
import { AlarmMemory, blankAlarmMemory } from "../../../src/features/alarms/saved.ts";
import * as m from "../../support/messages.ts";
import { play, rowAt } from "../../support/play.ts";

const { AWAY, HOME, allClear, payload, preAlert, siren } = m;
const ALL = { phones: ["notify.p"], speakers: ["media_player.s"], lights: ["light.l"], voice: "tts.v" };
const PARENTS = { places: [{ name: "parents", city_names: [AWAY] }] };
const infiltration = (areas) => payload(13, m.INFILTRATION, areas);

/** The program on a virtual clock, with a dispatcher that hears its updates. `rang()` gives the rings since it was last called. */
function house(given = [ALL], options = {}) {
  const p = play({ language: "en", ...options }, { attributes: false });
  let ledger = blankAlarmMemory();
  let dispatcher = new Dispatcher(ledger);
  let heard = 0;
  const h = {
    p,
    alarms: given,
    isUp: true,
    faultOf: () => undefined,
    targets: () =>
      targetsOf(
        h.isUp ? h.alarms.map((alarm, id) => ({ ...ALARM_DEFAULTS, id, ...alarm })) : [],
        p.monitor().snapshot.places,
        [],
      ),
    orders() {
      const dispatch = (snapshot) => dispatcher.dispatch(snapshot, h.targets(), h.faultOf);
      const fresh = p.updates
        .slice(heard)
        .flatMap((update) => (dispatcher.hear(update).length ? dispatch(update.snapshot) : []));
      heard = p.updates.length;
      const late = dispatch(p.monitor().snapshot);
      dispatcher.tidy(p.monitor().snapshot);
      return [...fresh, ...late];
    },
    rings: () => h.orders().map(({ ring }) => ring),
    rang: () => h.rings().map(({ device, kind }) => `${device.kind} ${kind}`),
    /** Plays a live payload, and gives its rings. */
    live(seconds, body) {
      p.live(seconds, body);
      return h.rang();
    },
    retract: (order) => dispatcher.retract(order),
    isInUse: (id) => dispatcher.isInUse(id, p.monitor().snapshot, h.targets()),
    restart(seconds) {
      ledger = AlarmMemory.parse(JSON.parse(JSON.stringify(ledger)));
      dispatcher = new Dispatcher(ledger);
      p.restart(seconds);
    },
  };
  return h;
}
const every = (kind) => ["phone", "speaker", "light"].map((device) => `${device} ${kind}`);
const told = (kind) => every(kind).slice(0, 2);

test("a pre-alert, two sirens and the all-clear each ring once, and only then are things put back", () => {
  const h = house();
  expect(h.live(0, preAlert([HOME]))).toEqual(every("pre_alert"));
  const first = siren([HOME]);
  expect([h.live(60, first), h.live(61, first)]).toEqual([every("siren"), []]);
  expect(h.live(400, siren([HOME]))).toEqual(every("siren"));
  expect(h.isInUse("light.l")).toBe(true);
  expect(h.live(900, allClear([HOME]))).toEqual(told("all_clear"));
  expect(h.isInUse("light.l")).toBe(false);
});

test("a lone all-clear, a stale siren and the end of that siren ring nothing", () => {
  const h = house();
  expect(h.live(0, allClear([HOME]))).toEqual([]);
  h.p.history(500, rowAt(300, 1, m.ROCKETS, HOME));
  expect([h.p.state("status"), h.rang()]).toEqual(["alert", []]);
  expect(h.live(900, allClear([HOME]))).toEqual([]);
});

test("a siren's repeats have no countdown, and both sentences are among those asked for ahead of time", () => {
  const h = house();
  const { snapshot, deps } = h.p.monitor();
  const usual = usualSentences(snapshot, deps.timings, snapshot.home, ALARM_DEFAULTS);
  h.p.live(0, siren([HOME]));
  const { tone, sentences, volume } = announcementOf(h.rings()[1], true);
  expect([tone, volume]).toEqual(["siren", 0.8]);
  expect(sentences.map((sentence) => sentence.split(".")[0])).toEqual([
    "Take shelter within 90 seconds",
    "Take shelter immediately",
    "Take shelter immediately",
  ]);
  expect(usual).toEqual(expect.arrayContaining(sentences));
});

test("while an infiltration stands, everything is quiet: even another place's siren", () => {
  const h = house([ALL, { ...ALL, place: "parents" }], PARENTS);
  expect(h.live(0, infiltration([HOME]))).toEqual(every("hide"));
  expect(h.live(10, siren([AWAY]))).toEqual(every("hide"));
  h.p.live(20, siren([HOME]));
  const [phone, speaker] = h.rings();
  expect(speechOf(phone, "android")).toBeUndefined();
  expect(notificationOf("x", phone, "ios").data.push.sound.critical).toBe(1);
  expect(announcementOf(speaker, true)).toMatchObject({ tone: undefined, volume: 0.25, sentences: [speaker.message] });
});

test("an infiltration silences the repeats of an alarm that rings only for rockets", () => {
  const h = house([{ speakers: ALL.speakers, threats: ["rockets"] }]);
  h.p.live(0, siren([HOME]));
  const [ring] = h.rings();
  expect(mustFallSilent(ring, h.p.monitor().snapshot)).toBe(false);
  expect(h.live(5, infiltration([HOME]))).toEqual([]);
  expect(mustFallSilent(ring, h.p.monitor().snapshot)).toBe(true);
});

test("an infiltration at another place does not quieten my own siren", () => {
  const h = house([ALL, { ...ALL, place: "parents" }], PARENTS);
  h.live(0, infiltration([AWAY]));
  expect(h.live(10, siren([HOME]))).toEqual(every("siren"));
});

test("an order to stay wakes if it raises the status, even with pre-alerts off, and is otherwise a notice", () => {
  const h = house([{ ...ALL, preAlerts: false }]);
  expect(h.live(0, preAlert([HOME]))).toEqual([]);
  expect(h.live(10, payload(10, m.STAY, [HOME]))).toEqual(every("pre_alert"));
  expect(h.live(400, payload(10, m.STAY, [HOME]))).toEqual(told("notice"));
});

test("a notice on a quiet day reaches only the phones, with the Command's words", () => {
  const h = house([ALL], { language: "he" });
  h.p.live(0, payload(10, "הודעה לתושבים", [HOME], { desc: "פרטים באתר" }));
  const rings = h.rings();
  expect(rings.map(({ device, kind }) => [device.kind, kind])).toEqual([["phone", "notice"]]);
  expect(notificationOf("x", rings[0], "android").message).toMatch(/הודעה לתושבים.*פרטים באתר/s);
});

test("a pre-alert on a siren's heels is a notice, and wakes again once people may be back in bed", () => {
  const h = house();
  h.live(0, siren([HOME]));
  expect(h.live(60, preAlert([HOME]))).toEqual(told("notice"));
  expect(h.live(1200, preAlert([HOME]))).toEqual(every("pre_alert"));
});

test('"stay near" has its own title, before a siren and after it', () => {
  const h = house();
  h.p.live(0, payload(10, m.NEAR, [HOME]));
  expect(h.rings()[0]).toMatchObject({ kind: "pre_alert", title: "Stay near a shelter" });
  h.live(10, siren([HOME]));
  h.p.live(600, payload(10, m.END_NEAR, [HOME]));
  expect(h.rings()[0]).toMatchObject({ kind: "all_clear", title: "Stay near a shelter" });
});

test.each([
  ["No word of an end", (p) => p.at(4000)],
  ["Alert dismissed", (p) => p.at(10).command({ action: "clear" })],
])("%s: a lapse never says to come out, and has no tone unless a sentence follows", (title, end) => {
  const h = house();
  h.live(0, siren([HOME]));
  end(h.p);
  const [phone, speaker] = h.rings();
  expect([phone.kind, phone.title, /come out/.test(phone.message)]).toEqual(["lapse", title, false]);
  expect([announcementOf(speaker, true).tone, announcementOf(speaker, false).tone]).toEqual(["all-clear", undefined]);
  expect(h.isInUse("light.l")).toBe(false);
});

test("an alarm rings for its threats, for a call to shelter that names none, and for its end under any name", () => {
  const h = house([{ ...ALL, threats: ["aircraft"] }]);
  expect([h.live(0, preAlert([HOME])), h.live(10, siren([HOME])), h.live(300, allClear([HOME]))]).toEqual([[], [], []]);
  expect(h.live(900, payload(10, "היכנסו מייד למרחב המוגן", [HOME]))).toEqual(every("siren"));
  expect(h.live(1500, allClear([HOME]))).toEqual(told("all_clear"));
});

test("a device that is named twice rings once, with the more of each setting", () => {
  const h = house([{ speakers: ALL.speakers, volume: 30, times: 5 }, ALL]);
  h.p.live(0, siren([HOME]));
  expect(h.rings().filter(({ device }) => device.kind === "speaker")).toMatchObject([
    { alarm: { volume: 80, times: 5, voice: "tts.v" } },
  ]);
});

test("a shared device rings home first, and its soft tone waits for both places", () => {
  const h = house([{ ...ALL, place: "Parents" }, ALL], PARENTS);
  h.p.live(0, siren([AWAY, HOME]));
  const speakers = () => h.rings().filter(({ device }) => device.kind === "speaker");
  const both = speakers();
  expect(both.map((ring) => announcementOf(ring, true).tone)).toEqual(["siren", "other-place"]);
  expect(both[1].message).toMatch(/^parents: /);
  h.p.live(300, allClear([AWAY]));
  expect(speakers()).toMatchObject([{ kind: "notice", message: "parents: All clear." }]);
  expect(h.isInUse("light.l")).toBe(true);
  expect(h.live(400, allClear([HOME]))).toEqual(told("all_clear"));
  expect(h.isInUse("light.l")).toBe(false);
});

test("two places in one area ring a shared device once", () => {
  const h = house([ALL, { ...ALL, place: "dana" }], { places: [{ name: "dana", city_names: [HOME] }] });
  expect([h.live(0, siren([HOME])), h.live(300, allClear([HOME]))]).toEqual([every("siren"), told("all_clear")]);
});

test("someone who drives into an old alert is rung, and leaving it is no all-clear", () => {
  const h = house([{ ...ALL, place: "parents" }], PARENTS);
  h.live(0, siren([HOME]));
  const [home, car] = h.p.at(600).monitor().snapshot.places;
  const driveTo = (coverage, movedAt) => h.p.monitor().update({ places: [home, { ...car, coverage, movedAt }] });
  driveTo(home.coverage, 1);
  expect(h.rang()).toEqual(every("siren"));
  driveTo(new Coverage(), 2);
  expect([h.rang(), h.isInUse("light.l")]).toEqual([[], false]);
});

test("a test is marked, skips an alarm that wants none, and its end is not spoken", () => {
  const h = house([ALL, { phones: ["notify.other"], tests: false }]);
  h.p.command({ action: "test", type: "alert" });
  expect(h.rings().map(({ title, message }) => [title, message.slice(0, 5)])).toEqual(
    Array(3).fill(["Test: Rocket and missile fire", "Test:"]),
  );
  h.p.at(121);
  expect(h.rings()).toMatchObject([{ device: { kind: "phone" }, message: "The test is over." }]);
  expect(h.isInUse("light.l")).toBe(false);
});

test("everything in the demo is a test, and its devices are put back when it stops", () => {
  const h = house();
  h.p.monitor().deps.marksAllAsTest = true;
  h.p.live(0, siren([HOME]));
  expect(h.rings().map(({ isTest, title }) => isTest && title.startsWith("Test: "))).toEqual([true, true, true]);
  h.p.monitor().update({ stopped: true });
  expect([h.rang(), h.isInUse("light.l")]).toEqual([[], false]);
});

test.each([
  [30, every("siren")],
  [121, []],
])("a siren that reached no device, with a restart at %i s, rings %j", (seconds, rings) => {
  const h = house();
  h.isUp = false;
  h.live(0, siren([HOME]));
  h.restart(seconds);
  h.isUp = true;
  expect([h.rang(), h.rang()]).toEqual([rings, []]);
});

test("a siren that has rung is not repeated by a restart, and its all-clear still comes", () => {
  const h = house();
  h.live(0, siren([HOME]));
  h.restart(5);
  expect([h.rang(), h.isInUse("light.l")]).toEqual([[], true]);
  expect(h.live(300, allClear([HOME]))).toEqual(told("all_clear"));
});

test("what waited for Core is told as things are now", () => {
  const h = house();
  h.isUp = false;
  h.live(0, preAlert([HOME]));
  h.live(10, siren([HOME]));
  h.p.at(50);
  h.isUp = true;
  expect(h.rings().map(({ message }) => message.split(".")[0])).toEqual(
    Array(3).fill("Take shelter within 50 seconds"),
  );
  h.isUp = false;
  h.live(300, allClear([HOME]));
  h.live(310, siren([HOME]));
  h.isUp = true;
  expect(h.rang()).toEqual(every("siren"));
});

test("a late alarm, a device that comes back and a call that was lost each ring once", () => {
  const h = house([{ lights: ALL.lights }]);
  h.faultOf = () => "unavailable";
  h.p.live(0, siren([HOME]));
  expect([h.orders().map(({ fault }) => fault), h.rang()]).toEqual([["unavailable"], []]);
  h.faultOf = () => undefined;
  expect(h.rang()).toEqual(["light siren"]);
  h.alarms = [ALL];
  const orders = h.orders();
  expect(orders.map(({ ring }) => ring.device.kind)).toEqual(["phone", "speaker"]);
  h.retract(orders[0]);
  expect([h.rang(), h.rang()]).toEqual([["phone siren"], []]);
});

test("each kind of phone gets its own fields, and a button's press can be read back", () => {
  const h = house();
  h.p.live(0, payload(3, "רעידת אדמה", [HOME]));
  const [ring] = h.rings();
  const [android, ios, group] = ["android", "ios", undefined].map((system) => notificationOf("x", ring, system).data);
  expect([android, ios, group].map((data) => [data.channel, data.push?.sound.critical])).toEqual([
    ["alarm_stream", undefined],
    [undefined, 1],
    ["alarm_stream", 1],
  ]);
  expect([speechOf(ring, "ios"), speechOf(ring, undefined)]).toEqual([undefined, undefined]);
  const [{ action, title }] = ios.actions;
  expect(title).toBe("I'm in the open");
  expect(readPress("x", action, ["home"])).toEqual({ place: "home", phone: "notify.p", isTest: false });
  expect([readPress("y", action, ["home"]), readPress("x", undefined, ["home"])]).toEqual([undefined, undefined]);
});

test.each([
  ["he", /^\P{Script=Latin}+$/u],
  ["ru", /^[^a-z\p{Script=Hebrew}]+$/iu],
  ["ar", /^[^a-z\p{Script=Hebrew}]+$/iu],
])("in %s, titles and buttons are too", (language, script) => {
  const h = house([{ phones: ALL.phones }], { language });
  h.p.live(0, preAlert([HOME]));
  const rings = h.rings();
  h.p.live(10, siren([HOME]));
  rings.push(...h.rings());
  h.p.live(300, allClear([HOME]));
  rings.push(...h.rings());
  expect(rings).toHaveLength(3);
  for (const { title, message, button = "" } of rings) expect(title + message + button).toMatch(script);
});
