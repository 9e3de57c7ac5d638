import { describe, expect, test } from "vitest";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { step } from "../../src/engine/step.ts";
import {
  AIRCRAFT,
  AWAY,
  allClear,
  END,
  HOME,
  INFILTRATION,
  payload,
  preAlert,
  ROCKETS,
  siren,
} from "../support/messages.ts";
import { at, catalog, outlines, play, rowAt } from "../support/play.ts";

const TEN = { desc: "שהו בו 10 דקות" };
const COMPANION = "היכנסו מייד למרחב המוגן";
const STAY = "יש להמשיך לשהות במרחב המוגן";

describe("news", () => {
  test("a siren is news again after a quiet minute, counted from its last sighting", () => {
    const p = play();
    for (const second of [0, 59, 118, 178]) p.live(second, siren([HOME]));
    expect(p.events().map((event) => event.alerts_count)).toEqual([1, 2]);
  });

  test("other types wait three minutes, and a siren after an all-clear does not wait", () => {
    expect(
      play()
        .live(0, preAlert([HOME]))
        .live(179, preAlert([HOME]))
        .told(),
    ).toEqual(["pre_alert"]);
    expect(
      play()
        .live(0, siren([HOME]))
        .history(10, rowAt(8, 13, END, HOME))
        .live(20, siren([HOME]))
        .told(),
    ).toEqual(["alert", "all_clear", "alert"]);
  });

  test("the same id with other content is new, and an older id is never dropped", () => {
    const p = play()
      .live(0, siren([AWAY], { id: "9" }))
      .live(1, siren([AWAY, HOME], { id: "9" }))
      .live(100, siren([HOME], { id: "1" }));
    expect(p.told()).toEqual(["alert", "alert"]);
  });

  test("a stuck payload holds the window for ten minutes, and hides a new siren for no more than four", () => {
    const [stuck, p, q] = [siren([HOME]), play(), play()];
    for (let second = 0; second <= 900; second += 10) p.live(second, stuck);
    expect(
      p.lines.findLast((line) => line.state === "off" && line.entity_id === "binary_sensor.red_alert").at,
    ).toContain("14:12:00");
    for (let second = 0; second < 240; second += 10) q.live(second, stuck);
    expect(q.live(240, siren([HOME])).told()).toEqual(["alert", "alert"]);
  });

  test("a call to shelter beside a siren is no news and leaves nothing standing, whichever comes first", () => {
    const rocketsOver = () => payload(10, `${ROCKETS} - ${END}`, [HOME]);
    const after = play()
      .live(0, siren([HOME]))
      .live(30, payload(10, COMPANION, [HOME]))
      .live(600, rocketsOver());
    const before = play()
      .live(0, payload(10, COMPANION, [HOME]))
      .live(5, siren([HOME]))
      .live(600, rocketsOver());
    expect([after.told(), after.state("status")]).toEqual([["alert", "all_clear"], "ok"]);
    expect([before.told(), before.state("status")]).toEqual([["alert", "alert", "all_clear"], "ok"]);
  });
});

describe("status", () => {
  test("a general all-clear leaves an infiltration, and the message does not say to come out", () => {
    const p = play({ language: "en" })
      .live(0, payload(13, INFILTRATION, [HOME]))
      .live(5, siren([HOME]))
      .live(100, allClear([HOME]));
    expect(p.attributes("status").threats).toEqual(["infiltration"]);
    expect(p.cityEvents().at(-1)).toMatchObject({
      status: "alert",
      message:
        "Stay hidden, with the door locked, below the windows. Terrorist infiltration in Holon: the alert is still in force.",
    });
  });

  test("only an all-clear that covers rockets ends a pre-alert", () => {
    const p = play()
      .live(0, preAlert([HOME]))
      .live(10, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
    expect([p.state("status"), p.state("city_pre_alert")]).toEqual(["pre_alert", "on"]);
    p.live(100, payload(10, `${ROCKETS} - ${END}`, [HOME]));
    expect([p.state("status"), p.state("city_pre_alert"), p.state()]).toEqual(["ok", "off", "on"]);
  });

  test("a listed all-clear that spares my siren does not name my area in its event", () => {
    const late = allClear([HOME, AWAY]);
    const p = play()
      .live(0, siren([HOME]))
      .live(5, late);
    expect(p.state("status")).toBe("alert");
    expect(p.events().at(-1)).toMatchObject({ type: "all_clear", cities: [AWAY] });
  });

  test.each([
    ["a pre-alert", preAlert([HOME]), 1800],
    ["an alert that names minutes", siren([HOME], TEN), 600],
    ["an alert that names none", siren([HOME]), 2700],
  ])("%s lapses as expired, never as all_clear", (_, message, seconds) => {
    const p = play({ alert_expiry: 45 }).live(0, message);
    expect(p.at(seconds - 1).state("status")).not.toBe("ok");
    expect(p.at(seconds).attributes("status").reason).toBe("expired");
    expect(p.told().slice(1)).toEqual(["expired"]);
  });

  test("an order to stay renews an alert for a whole alert_expiry", () => {
    const p = play()
      .live(0, siren([HOME], TEN))
      .live(500, payload(10, STAY, [HOME, AWAY]));
    expect([p.at(4099).state("status"), p.at(4100).state("status"), p.flips()]).toEqual([
      "alert",
      "ok",
      ["off", "on", "off"],
    ]);
  });

  test("a pre-alert that came during an alert shows when the alert lapses", () => {
    expect(
      play()
        .live(0, siren([HOME], TEN))
        .live(500, preAlert([HOME]))
        .at(2400)
        .flips("status"),
    ).toEqual(["ok", "alert", "pre_alert", "ok"]);
  });

  test("after a nationwide siren, my own all-clear ends mine and another town's does not", () => {
    const p = play({ places: [{ name: "far", city_names: ["צפת"] }] })
      .live(0, siren(["ברחבי הארץ"]))
      .live(95, allClear([AWAY]));
    expect([p.state("status"), p.attributes().cities]).toEqual(["alert", ["ברחבי הארץ"]]);
    p.live(100, allClear([HOME]));
    expect([p.state("status"), p.state("city_active_alert"), p.state("far_status"), p.state("active_alert")]).toEqual([
      "ok",
      "off",
      "alert",
      "on",
    ]);
  });

  test("a city stays in alert until each of its sounded areas is cleared", () => {
    const p = play({ city_names: ["רמת גן"] })
      .live(0, siren(["רמת גן - מזרח", "רמת גן - מערב"]))
      .live(600, allClear(["רמת גן - מזרח"]));
    expect(p.attributes("status").cities).toEqual(["רמת גן - מערב"]);
  });

  test("with no area of mine it is unknown, even in a nationwide alert", () => {
    const p = play({ city_names: [] }).live(0, siren(["כל הארץ"]));
    expect([p.state("status"), p.state("city"), p.state(), p.told()]).toEqual(["unknown", "off", "on", []]);
  });
});

describe("the window", () => {
  test("all-clears and notices do not extend it or change its texts", () => {
    const p = play()
      .live(0, siren([HOME]))
      .live(100, allClear([AWAY]))
      .live(110, payload(10, "עדכון", [HOME]));
    expect(p.attributes()).toMatchObject({ title: ROCKETS, cities: [HOME], alerts_count: 1 });
    expect(p.at(120).state()).toBe("off");
  });

  test("with every source down it stays open until the statuses lapse", () => {
    const { state, deps } = play()
      .live(0, siren([HOME], TEN))
      .monitor();
    const isOpen = (now, answered) =>
      step(state, { kind: "tick", answeredAt: at(answered), isListed: () => true }, at(now), deps.timings).state
        .window !== undefined;
    expect([isOpen(599, 5), isOpen(600, 5), isOpen(121, 121)]).toEqual([true, false, false]);
  });

  test("a step changes nothing in the state that it is given", () => {
    const p = play()
      .live(0, preAlert([HOME, AWAY]))
      .live(5, siren([HOME]));
    const { state } = p.monitor();
    const copy = structuredClone(state);
    p.live(10, siren([AWAY, "כל הארץ"]))
      .live(20, allClear([HOME]))
      .at(9000);
    expect(state).toEqual(copy);
  });
});

describe("a test", () => {
  test("plays each phase, and leaves nothing in the history, prev_* or the saved state", () => {
    const p = play();
    const blank = p.save();
    p.command({ action: "test", type: "sequence" });
    p.at(10).at(20).at(140);
    expect(p.cityEvents().map(({ type, is_test }) => [type, is_test])).toEqual([
      ["pre_alert", true],
      ["alert", true],
      ["all_clear", true],
    ]);
    expect([p.flips(), p.flips("history_list"), p.attributes().prev_title, p.save()]).toEqual([
      ["off", "on", "off"],
      ["0"],
      "",
      blank,
    ]);
  });

  test("fires again when pressed again, and ends by itself", () => {
    const p = play();
    for (const second of [0, 5]) p.at(second).command({ action: "test", type: "alert" });
    expect(p.at(125).flips("city_active_alert")).toEqual(["off", "on", "off", "on", "off"]);
    expect(p.told()).toEqual(["alert", "alert", "expired"]);
  });

  test("of a lone all-clear shows one, and turns nothing on", () => {
    const p = play();
    p.command({ action: "test", type: "all_clear" });
    expect([p.attributes("status").reason, p.flips(), p.flips("status")]).toEqual(["all_clear", ["off"], ["ok"]]);
  });

  test("plays in Tel Aviv when I have no areas", () => {
    const p = play({ city_names: [] });
    p.command({ action: "test", type: "alert" });
    expect(p.events()).toMatchObject([{ cities: ["תל אביב - מרכז העיר"], is_test: true }]);
  });

  test("is refused while my real status stands, and a real message ends a sequence", () => {
    expect(
      play()
        .live(0, siren([HOME]))
        .at(500)
        .command({ action: "test", type: "alert" }).ok,
    ).toBe(false);
    const p = play();
    p.command({ action: "test", type: "sequence" });
    p.live(2, siren([AWAY]))
      .at(10)
      .at(20);
    expect([p.told(), p.state("city")]).toEqual([["pre_alert", "cleared"], "off"]);
  });
});

test("my all-clear from a long nationwide alert is not forgotten while that stands", () => {
  const p = play()
    .live(0, siren(["כל הארץ"], { desc: "שהו 200 דקות" }))
    .live(300, allClear([HOME]));
  expect(p.at(20_000).flips("status")).toEqual(["ok", "alert", "ok"]);
});

test("a place that follows one threat hears a call to shelter that names none, and is not told to come out under another", () => {
  const options = { city_names: [], language: "en", places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] };
  expect(
    play(options)
      .live(0, payload(10, COMPANION, [HOME]))
      .told(),
  ).toEqual(["alert"]);
  const p = play(options)
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .live(5, siren([HOME]))
    .live(600, payload(10, `${ROCKETS} - ${END}`, [HOME]));
  expect(p.cityEvents().at(-1).message).toBe(
    "Stay in the shelter. Hostile aircraft in Holon: the alert is still in force.",
  );
});

test("a place gets no reason to come out until an alert that it does not follow has its all-clear too", () => {
  const places = [{ name: "p", city_names: [HOME], threats: ["rockets"] }];
  const attacked = () =>
    play({ city_names: [], places })
      .live(0, siren([HOME]))
      .live(5, payload(13, INFILTRATION, [HOME]))
      .live(600, allClear([HOME]));
  const p = attacked();
  expect(p.attributes("p_status")).toMatchObject({ reason: null, other_threats: ["infiltration"] });
  p.live(900, payload(10, `${INFILTRATION} - החשש הוסר`, [HOME]));
  expect(p.attributes("p_status")).toMatchObject({ reason: "all_clear", other_threats: [] });
  p.live(1200, payload(6, AIRCRAFT, [HOME])).live(1500, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
  expect(p.cityEvents().map(({ reason }) => reason)).toEqual([null, null, "all_clear"]);
  const lapsed = attacked().at(12 * 3600 + 10);
  expect([lapsed.attributes("p_status").reason, lapsed.told()]).toEqual(["expired", ["alert", "all_clear", "expired"]]);
});

test("someone who drives into a real alert during a test of home ends the test there", () => {
  const p = play({ places: [{ name: "car", city_names: ["צפת"] }] }).live(0, siren([AWAY]));
  p.at(500).command({ action: "test", type: "alert" });
  const [home, car] = p.monitor().snapshot.places;
  const coverage = resolveCoverage(catalog, outlines, { names: [AWAY], radiusKm: 0 });
  p.monitor().set({ places: [home, { ...car, coverage, movedAt: at(500) }] });
  expect(p.cityEvents().map(({ place, type }) => `${place} ${type}`)).toEqual([
    "home alert",
    "home cleared",
    "car alert",
  ]);
});

test("another threat's all-clear after a lapse is no reason to come out", () => {
  const p = play()
    .live(0, siren([HOME], TEN))
    .live(700, payload(10, `${AIRCRAFT} - ${END}`, [HOME]))
    .live(800, allClear([HOME]));
  expect(p.cityEvents().map(({ reason }) => reason)).toEqual([null, "expired", "expired", "all_clear"]);
});

test("an all-clear is no reason to come out if another alert lapsed behind the one that it ends", () => {
  const lapsed = (sirenAt) =>
    play({ language: "en" })
      .live(0, payload(6, AIRCRAFT, [HOME]))
      .live(sirenAt, siren([HOME]))
      .restart(3800)
      .live(3900, payload(10, `${ROCKETS} - ${END}`, [HOME]));
  const p = lapsed(3300);
  expect([p.cityEvents().at(-1), p.attributes("status")]).toMatchObject([
    { type: "all_clear", reason: "expired", message: expect.stringMatching(/^Check .* No word of an end/) },
    { reason: "expired" },
  ]);
  p.live(3950, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
  expect(p.cityEvents().at(-1).reason).toBe("all_clear");
  // A lapse that was told before the siren is another story.
  expect(lapsed(3700).cityEvents().at(-1).reason).toBe("all_clear");
});

test("a call to shelter minutes after another siren is an alert of its own, which waits for an all-clear that follows it", () => {
  const p = play({ places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] })
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .live(200, payload(10, COMPANION, [HOME]))
    .live(260, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
  expect([p.state("status"), p.state("p_status")]).toEqual(["alert", "alert"]);
  expect(p.live(600, allClear([HOME])).attributes("status").reason).toBe("all_clear");
});

test("calls to shelter do not hide each other beyond a minute from the siren", () => {
  const p = play()
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .live(50, payload(10, COMPANION, [HOME]))
    .live(100, payload(10, COMPANION, [HOME]));
  expect(p.cityEvents().map(({ threat }) => threat)).toEqual(["aircraft", "other"]);
});

test("a lapse stays unmended through a chain of overlapping alerts, and a pre-alert's lapse withholds nothing", () => {
  const aircraftOver = () => payload(10, `${AIRCRAFT} - ${END}`, [HOME]);
  const chain = play()
    .live(0, payload(2, "ירי בלתי קונבנציונלי", [HOME]))
    .live(3000, siren([HOME]))
    .live(3700, payload(6, AIRCRAFT, [HOME]))
    .live(4000, payload(10, `${ROCKETS} - ${END}`, [HOME]))
    .live(4100, aircraftOver());
  const warned = play()
    .live(0, preAlert([HOME]))
    .live(1500, payload(6, AIRCRAFT, [HOME]))
    .live(2000, aircraftOver());
  expect([chain, warned].map((p) => p.cityEvents().at(-1).reason)).toEqual(["expired", "all_clear"]);
});

test("a real siren at another place tells home that its test is over", () => {
  const p = play({ places: [{ name: "far", city_names: [AWAY] }] });
  p.command({ action: "test", type: "alert" });
  expect(
    p
      .live(5, siren([AWAY]))
      .cityEvents()
      .map(({ place, type }) => `${place} ${type}`),
  ).toEqual(["home alert", "home cleared", "far alert"]);
});
