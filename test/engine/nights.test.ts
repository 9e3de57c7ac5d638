import { describe, expect, test } from "vitest";
import { stillTrue } from "../../src/status/still-true.ts";
import { AIRCRAFT, allClear, HOME, INFILTRATION, PRE, payload, ROCKETS, siren } from "../support/messages.ts";
import { at, play, rowAt } from "../support/play.ts";

const rocketRow = (seconds) => rowAt(seconds, 1, ROCKETS, HOME);

describe("two history rows", () => {
  /** Each step is a listing's second, or `[the reply's second, ...its rows' seconds]`. Gives the seconds of the events. */
  function toldAt(...steps) {
    const p = play();
    for (const step of steps) {
      if (step === "restart") p.restart((p.monitor().snapshot.now - at(0)) / 1000 + 1);
      else if (Array.isArray(step)) p.history(step[0], ...step.slice(1).map(rocketRow));
      else p.live(step, siren([HOME]));
    }
    return p.cityEvents().map(({ timestamp }) => (Date.parse(timestamp) - at(0)) / 1000);
  }

  test.each([
    ["are two sirens, though listings join them", [2, [10, 0], 50, 64, [70, 62, 0]], [2, 70]],
    ["are one siren if they are 59 s apart", [2, [10, 0], 50, [70, 59, 0]], [2]],
    ["are two sirens when they come in one reply", [2, 50, 90, [100, 92, 0]], [2, 100]],
    ["are two sirens when the first is too old to sound", [2, 50, 100, [130, 110, 0]], [2, 130]],
    ["are two sirens with a third row between them", [2, [10, 0], [45, 40, 0], [85, 80, 40, 0]], [2, 85]],
    ["ring no more if a listing told the second", [2, [10, 0], 95, [110, 98, 0]], [2, 95]],
    ["ring no more if that listing came half a minute before its row's time", [2, [10, 0], 68, [116, 98, 0]], [2, 68]],
    ["ring no more if only the second was listed", [100, [110, 98, 0]], [100]],
    ["are two sirens if the first was listed late", [25, [30, 0], [70, 62, 0]], [25, 70]],
    ["ring no more when both come after their listings", [2, 70, [80, 68, 0], [105, 100, 68, 0]], [2, 70]],
    ["ring again if the listing that was told came a minute early", [2, [10, 0], 85, 130, [155, 150, 0]], [2, 85, 155]],
    ["wake nobody if the second is two minutes old", [2, [10, 0], 50, [190, 62, 0]], [2]],
    ["are remembered over a restart", [2, [10, 0], 50, "restart", [70, 62]], [2, 70]],
    ["ring once, however often a restart reads them", [2, 50, [70, 62, 0], "restart", [75, 62, 0], 80], [2, 70]],
  ])("%s", (_, steps, told) => {
    expect(toldAt(...steps)).toEqual(told);
  });

  test("ring no more if Tzofar told the second half a minute before its row's time", () => {
    const push = { type: "ALERT", data: { notificationId: "n", time: at(200) / 1000, threat: 0, cities: [HOME] } };
    const p = play().history(5, rocketRow(0)).tzofar(201, push).history(240, rocketRow(232), rocketRow(0));
    expect(p.cityEvents().map(({ source }) => source)).toEqual(["history", "tzofar"]);
  });
});

describe("one more area of my city", () => {
  const [SOUTH, NORTH, EAST, WEST] = ["דרום", "צפון", "מזרח", "מערב"].map((side) => `ירושלים - ${side}`);
  const jerusalem = () => play({ city_names: ["ירושלים"], language: "en" });
  const deadline = (p) => (Date.parse(p.attributes("status").shelter_by) - at(0)) / 1000;

  test.each([
    [3, "Take shelter within 85 seconds."],
    [57, "Take shelter within 30 seconds."],
    [70, "Take shelter within 20 seconds."],
    [87, "Take shelter immediately."],
  ])("after %i s keeps the first deadline: %s", (seconds, order) => {
    const p = jerusalem().live(0, siren([SOUTH, NORTH]));
    p.live(seconds / 2, siren([SOUTH, NORTH])).live(seconds, siren([EAST, SOUTH, NORTH]));
    expect(p.cityEvents()).toHaveLength(2);
    expect(p.cityEvents()[0]).not.toHaveProperty("adds_area");
    expect(p.cityEvents()[1]).toMatchObject({
      message: `${order} Rocket and missile fire in Jerusalem - East.`,
      adds_area: true,
    });
    expect(p.cityEvents()[1].cities).toHaveLength(3);
    expect(deadline(p)).toBe(90);
    expect(p.attributes("status").message).toBe(`${order} Rocket and missile fire in Jerusalem.`);
  });

  test("two more are not called by the name of the whole city", () => {
    const p = jerusalem()
      .live(0, siren([SOUTH]))
      .live(20, siren([SOUTH, EAST, WEST]));
    expect(p.cityEvents()[1].message).toMatch(/in Jerusalem - East and Jerusalem - West\.$/);
  });

  test("another of my towns is still called by its name", () => {
    const p = play({ city_names: ["ירושלים", HOME], language: "en" }).live(0, siren([HOME]));
    expect(p.live(20, siren([HOME, SOUTH, EAST, WEST])).cityEvents()[1].message).toMatch(/fire in Jerusalem\.$/);
  });

  test("has a countdown of its own once the first has run out", () => {
    const p = jerusalem()
      .live(0, siren([SOUTH]))
      .live(95, siren([EAST]));
    expect(p.cityEvents()[1].message).toMatch(/^Take shelter within 90 seconds/);
    expect(p.cityEvents()[1]).not.toHaveProperty("adds_area");
    expect(deadline(p)).toBe(185);
  });

  test.each([
    ["came as a row too old to wake anyone", (p) => p.history(125, rowAt(0, 1, ROCKETS, SOUTH))],
    ["was of another threat", (p) => p.live(120, payload(6, AIRCRAFT, [SOUTH]))],
    ["was followed by another threat", (p) => p.live(110, siren([SOUTH])).live(120, payload(6, AIRCRAFT, [NORTH]))],
  ])("stands by itself if the first siren %s", (_, begin) => {
    const last = begin(jerusalem())
      .live(130, siren([EAST]))
      .cityEvents()
      .at(-1);
    expect(last.cities).toEqual([EAST]);
    expect(last).not.toHaveProperty("adds_area");
  });

  test("stands by itself when it is delivered late, with the seconds that are left", () => {
    const p = jerusalem()
      .live(0, siren([SOUTH]))
      .live(20, siren([EAST]))
      .at(40);
    const late = stillTrue(p.monitor().snapshot, p.cityEvents()[1]);
    expect(late.adds_area).toBeUndefined();
    expect(late.message).toMatch(/^Take shelter within 50 seconds/);
  });
});

describe("while an infiltration stands", () => {
  const INSIDE = "Do not go to the stairwell";
  const infiltration = () => payload(13, INFILTRATION, [HOME]);
  const both = (p, sensor = "status") => [p.cityEvents().at(-1).message, p.attributes(sensor).message];

  test.each([
    ["rockets", siren([HOME])],
    ["aircraft", payload(6, AIRCRAFT, [HOME])],
    ["a call to shelter", payload(10, "היכנסו מייד למרחב המוגן", [HOME])],
  ])("the order for %s says to stay inside the home, whichever came first", (_, other) => {
    const english = () => play({ language: "en" });
    for (const p of [
      english().live(0, infiltration()).live(500, other),
      english().live(0, other).live(500, infiltration()),
    ])
      expect(both(p)).toEqual(Array(2).fill(expect.stringContaining(INSIDE)));
  });

  test.each([siren([HOME]), payload(10, PRE, [HOME])])("so does that of a place that follows only rockets", (next) => {
    const p = play({ language: "en", places: [{ name: "Flat", city_names: [HOME], threats: ["rockets"] }] });
    expect(both(p.live(0, infiltration()).live(500, next), "flat_status")).toEqual(
      Array(2).fill(expect.stringContaining(INSIDE)),
    );
  });

  test("and no longer once it has ended", () => {
    const p = play({ language: "en" })
      .live(0, infiltration())
      .live(500, siren([HOME]));
    p.live(700, { ...allClear([HOME]), title: "חדירת מחבלים - החשש הוסר" });
    expect(p.attributes("status").threats).toEqual(["rockets"]);
    expect(both(p).join()).not.toContain(INSIDE);
  });
});
