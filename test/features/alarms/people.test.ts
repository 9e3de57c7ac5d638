import { expect, test } from "vitest";
import { Coverage } from "../../../src/areas/coverage.ts";
import { alarmHouse, isCriticalPush, isSilentPush, POINTS } from "../../support/alarm-house.ts";
import { AWAY, allClear, END_NEAR, HOME, payload, preAlert, siren } from "../../support/messages.ts";

const [ME, MUM, SPEAKER] = ["notify.me", "notify.mum", "media_player.s"];
const SDEROT = "שדרות, איבים";
const RELATIVES = {
  places: [
    { name: "parents", city_names: [AWAY] },
    { name: "sister", city_names: [SDEROT] },
  ],
};
const HOUR = 3600;
const THERE = [
  "Take shelter within 90 seconds. Rocket and missile fire in Holon.",
  4,
  "You may come out. All clear in Holon.",
  true,
];
const MAY_BE = [`Holon: If you are there: ${THERE[0]}`, 4, "All clear in Holon.", true];
const NOT_THERE = ["Rocket and missile fire in Holon.", 1, "All clear in Holon.", false];

test.each([
  ["in the town", POINTS.holon, 0, THERE],
  ["with no fix", undefined, 0, THERE],
  ["in Paris 13 hours ago", POINTS.paris, 13 * HOUR, THERE],
  ["at Beirut's airport", POINTS.beirut, 0, THERE],
  ["in the next town", POINTS.batYam, 0, MAY_BE],
  ["in Eilat three hours ago", POINTS.eilat, 3 * HOUR, MAY_BE],
  ["in Eilat two hours ago", POINTS.eilat, 2 * HOUR, NOT_THERE],
  ["in Paris", POINTS.paris, 0, NOT_THERE],
])("a phone %s is told of home's siren and its end", (_, point, age, told) => {
  const h = alarmHouse([{ phones: [ME] }]);
  if (point) h.move(ME, point, age);
  const sirens = h
    .live(0, siren([HOME]))
    .until(299)
    .shown(ME);
  const [end] = h.live(300, allClear([HOME])).shown(ME, 300);
  expect([sirens[0].message, sirens.filter(isCriticalPush).length, end.message, isCriticalPush(end)]).toEqual(told);
  expect([Boolean(sirens[0].data.actions), sirens[0].data.push.sound.name === "default"]).toEqual([told[3], told[3]]);
});

test("with quiet_when_away, relatives' towns are one ordinary notification, and silent while mine is under alert", () => {
  const far = RELATIVES.places.map(({ name }) => ({ place: name, phones: [ME], quietWhenAway: true }));
  const h = alarmHouse([{ phones: [ME] }, ...far], RELATIVES)
    .live(0, siren([AWAY, SDEROT]))
    .until(99);
  expect(h.calls.map((push) => [push.message.match(/^\w+/gm), push.data.push])).toEqual([
    [["parents", "sister"], { "interruption-level": "active" }],
  ]);
  h.live(100, siren([HOME])).live(300, allClear([AWAY]));
  expect(h.shown(ME, 300).map(isSilentPush)).toEqual([true]);
});

test("several places in one message are one push: where the phone is, then home, then the rest", () => {
  const alarms = ["home", "parents", "sister"].map((place) => ({ place, phones: [ME] }));
  const h = alarmHouse(alarms, RELATIVES)
    .move(ME, POINTS.eilat, 3 * HOUR)
    .live(0, siren([SDEROT, HOME, AWAY]))
    .until(10);
  expect(h.calls.map(({ message }) => message.match(/^\w+/gm))).toEqual([["Take", "Holon", "sister"]]);
  h.live(300, allClear([AWAY]));
  expect(h.shown(ME, 300).map(({ message }) => message)).toEqual(["parents: All clear in Eilat."]);
});

test("a pre-alert for a place where the phone may be is as loud, and for one that it is away from has no order", () => {
  const told = (point) =>
    alarmHouse([{ phones: [ME] }])
      .move(ME, point)
      .live(0, preAlert([HOME])).calls[0];
  expect(told(POINTS.batYam).message).toMatch(/^Holon: If you are there: Get ready/);
  expect([told(POINTS.paris).message, isCriticalPush(told(POINTS.paris))]).toEqual([
    "Sirens are expected in Holon.",
    true,
  ]);
});

test("a phone that was told as away gets the order once it turns out to be there", () => {
  const h = alarmHouse([{ phones: [ME], quietWhenAway: true }])
    .move(ME, POINTS.eilat)
    .live(0, siren([HOME]))
    .until(5);
  expect(h.move(ME, POINTS.holon).until(100).calls.map(isCriticalPush)).toEqual([false, true, true, true, true]);
});

test("someone who drives into an old alert is rung once however the position flaps, and gets its end", () => {
  const h = alarmHouse([{ place: "parents", phones: [ME], ringSeconds: 5 }], RELATIVES).live(0, siren([HOME]));
  const [home, car] = h.until(600).world().snapshot.places;
  for (const [at, coverage] of [home.coverage, new Coverage(), home.coverage].entries()) {
    h.p.monitor().set({ places: [home, { ...car, coverage, movedAt: at + 1 }] });
    h.until(h.now + 700);
  }
  expect(h.live(3000, allClear([HOME])).calls.map(({ at }) => at)).toEqual([600, 3000]);
});

test.each([
  ["in the home zone", POINTS.holon, true],
  ["with no fix", undefined, true],
  ["in the next town", POINTS.batYam, false],
])("an answer from a phone %s stops that phone and no other, and the house: %s", (_, point, stopsHouse) => {
  const h = alarmHouse([{ phones: [ME, MUM], speakers: [SPEAKER], sirens: ["siren.a"] }]);
  if (point) h.move(ME, point);
  h.live(0, siren([HOME]))
    .until(3)
    .press(ME)
    .until(50);
  expect([h.shown(ME).length, h.shown(MUM).length]).toEqual([1, 4]);
  expect([h.played(SPEAKER).length === 1, h.stateOf("siren.a").state === "off"]).toEqual([stopsHouse, stopsHouse]);
  expect(
    h
      .live(70, siren([HOME]))
      .until(90)
      .shown(ME, 70),
  ).toHaveLength(2);
});

test("the other phones are told who has answered, silently and under one tag, and answers go with the alert", () => {
  const h = alarmHouse([{ phones: [ME, MUM, "notify.dad"] }])
    .move(MUM, POINTS.paris)
    .live(0, siren([HOME]));
  h.until(3).press(ME).press(ME).until(6).press("notify.dad").until(9);
  expect(h.shown(MUM, 1).map((push) => [push.message, push.data.tag, isSilentPush(push)])).toEqual([
    ["me has answered.", "red_alert_home_answers", true],
    ["me, dad have answered.", "red_alert_home_answers", true],
  ]);
  expect([h.state.evidence[ME].confirmedAt > 0, h.live(300, allClear([HOME])).state.answers]).toEqual([true, []]);
});

test("a pre-alert where the phone is does not silence home's siren", () => {
  const h = alarmHouse([{ phones: [ME] }], RELATIVES).move(ME, POINTS.eilat);
  expect(
    h
      .live(0, preAlert([AWAY]))
      .live(10, siren([HOME]))
      .calls.map(isCriticalPush),
  ).toEqual([true]);
});

test("a phone that may be there is told to stay near a shelter, and not to come out", () => {
  const h = alarmHouse([{ phones: [ME] }])
    .move(ME, POINTS.batYam)
    .live(0, siren([HOME]));
  const [end] = h.live(600, payload(10, END_NEAR, [HOME])).shown(ME, 600);
  expect(end.message).toBe("All clear in Holon. If you are there: Stay near a shelter.");
});

test("one answer does not stop a notify group, whose other phones may have woken nobody", () => {
  const h = alarmHouse([{ phones: ["notify.family"] }]);
  h.household.phones = [];
  expect(
    h
      .live(0, siren([HOME]))
      .until(3)
      .press("notify.family")
      .until(100).calls,
  ).toHaveLength(4);
});

test.each([
  ["its own tracker", "device_tracker.me", true],
  ["its owner", "person.me", true],
  ["someone else", "person.mum", false],
])("a phone with no fix, for a place that follows %s", (_, entity, isItsOwn) => {
  const places = [{ name: "out", city_names: [AWAY], entity }];
  const h = alarmHouse([{ place: "out", phones: [ME], quietWhenAway: true }], { places });
  for (const name of ["me", "mum"]) {
    const attributes = { device_trackers: [`device_tracker.${name}`] };
    h.household.states.set(`person.${name}`, { state: "not_home", attributes });
  }
  const [push] = h.live(0, siren([AWAY])).shown(ME);
  expect([isCriticalPush(push), push.message.includes("Take shelter")]).toEqual([isItsOwn, isItsOwn]);
});
