import { describe, expect, test } from "vitest";
import { areasAwaitingEnd } from "../../src/engine/queries.ts";
import {
  AIRCRAFT,
  allClear,
  END,
  END_NEAR,
  HOME,
  INFILTRATION,
  NEAR,
  payload,
  preAlert,
  ROCKETS,
  STAY,
  siren,
} from "../support/messages.ts";
import { at, play, rowAt } from "../support/play.ts";

const HOUR = 3600;
const message = (title) => payload(10, title, [HOME], { desc: "" });
const earthquake = () => payload(3, "רעידת אדמה", [HOME]);
const infiltration = () => payload(13, INFILTRATION, [HOME]);
const instructionOf = (p) => p.attributes("status").instruction;
const instructions = (p) => p.cityEvents().map(({ instruction }) => instruction);

describe("the instruction", () => {
  test("follows the siren that began last, not the one that was listed or heard last", () => {
    const p = play()
      .live(0, siren([HOME]))
      .live(20, infiltration())
      .live(40, siren([HOME]));
    expect(p.attributes("status")).toMatchObject({ instruction: "hide", shelter_seconds: 0 });
    p.history(50, rowAt(10, 2, AIRCRAFT, HOME));
    expect(p.cityEvents().at(-1)).toMatchObject({ threat: "aircraft", instruction: "hide" });
  });

  test("of a pre-alert is get_ready after an earthquake, and never draws people out of a shelter", () => {
    const outside = play()
      .live(0, earthquake())
      .live(300, preAlert([HOME]));
    expect([instructions(outside), instructionOf(outside)]).toEqual([["go_outside", "get_ready"], "go_outside"]);
    expect(
      instructions(
        play()
          .live(0, infiltration())
          .live(300, preAlert([HOME])),
      ),
    ).toEqual(["hide", "hide"]);
  });

  test("is null for an urgent row that cannot be read", () => {
    const p = play().history(5, rowAt(0, 14, "נוסח חדש", HOME));
    expect([p.state("status"), instructionOf(p), instructions(p)]).toEqual(["pre_alert", null, [null]]);
  });

  test("is not lowered from get_ready by a 'keep near' that takes turns with it", () => {
    const p = play()
      .live(0, message(NEAR))
      .live(10, preAlert([HOME]))
      .live(20, message(NEAR))
      .live(30, preAlert([HOME]));
    expect([instructions(p), instructionOf(p)]).toEqual([["stay_near", "get_ready"], "get_ready"]);
  });

  test("has a deadline only for rockets", () => {
    const deadline = (sounded) => play().live(0, sounded).attributes("status").shelter_by.slice(11, 19);
    expect([siren([HOME]), payload(6, AIRCRAFT, [HOME])].map(deadline)).toEqual(["14:01:30", "14:00:00"]);
  });
});

describe("come out but stay near", () => {
  const released = () =>
    play()
      .live(0, siren([HOME]))
      .live(600, message(END_NEAR));

  test("outlasts a restart, another siren and that siren's own all-clear", () => {
    const p = released()
      .restart(700)
      .live(900, siren([HOME]))
      .live(1500, message(`${ROCKETS} - ${END}`));
    expect(instructions(p)).toEqual(["shelter", "stay_near", "shelter", "stay_near"]);
  });

  test("becomes null after alert_expiry, with no event", () => {
    const p = released().at(600 + HOUR);
    expect([p.attributes("status"), p.told()]).toMatchObject([
      { instruction: null, reason: "all_clear" },
      ["alert", "all_clear"],
    ]);
  });

  test("is not lifted by the row of an older all-clear", () => {
    expect(instructionOf(released().history(610, rowAt(400, 13, END, HOME)))).toBe("stay_near");
  });

  test("is settled by the rows' own times when the two all-clears come close together", () => {
    const afterAnEnd = released().history(605, rowAt(598, 13, END_NEAR, HOME), rowAt(550, 13, END, HOME));
    const again = released()
      .history(665, rowAt(660, 13, END, HOME))
      .history(755, rowAt(750, 13, END_NEAR, HOME));
    expect([instructions(afterAnEnd), instructions(again)]).toEqual([
      ["shelter", "stay_near"],
      ["shelter", "stay_near", "all_clear", "stay_near"],
    ]);
  });

  test("is no reason to come out where an infiltration has lapsed unended", () => {
    const p = play()
      .live(0, infiltration())
      .live(12 * HOUR + 60, message(END_NEAR));
    expect([p.attributes("status").reason, p.cityEvents().at(-1).reason]).toEqual(["expired", "expired"]);
  });
});

describe("an order to stay that names no threat", () => {
  test("yields to a siren within 60 s, and not to a later one", () => {
    const threats = (later) => play().live(0, message(STAY)).live(later, infiltration()).attributes("status").threats;
    expect([threats(59), threats(60)]).toEqual([["infiltration"], ["infiltration", "other"]]);
  });

  test("is ended by the all-clear for aircraft, also for a place that follows only rockets", () => {
    const p = play({ city_names: [], places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] });
    p.live(0, message(STAY)).live(600, message(`${AIRCRAFT} - ${END}`));
    expect([instructions(p), p.flips(), p.state("history_list")]).toEqual([["shelter_now", "all_clear"], ["off"], "0"]);
  });

  test("keeps people in the shelter although an earthquake stands", () => {
    expect(instructions(play().live(0, earthquake()).live(HOUR, message(STAY)))).toEqual(["go_outside", "shelter_now"]);
  });
});

test("an urgent row that cannot be read neither replaces a pre-alert's instruction nor hides the next", () => {
  const unread = (seconds) => [seconds + 5, rowAt(seconds, 14, "נוסח חדש", HOME)];
  expect(
    instructionOf(
      play()
        .live(0, preAlert([HOME]))
        .history(...unread(300)),
    ),
  ).toBe("get_ready");
  expect(
    instructions(
      play()
        .history(...unread(0))
        .live(60, message(NEAR)),
    ),
  ).toEqual([null, "stay_near"]);
});

test("an order to evacuate is an alert that sends nobody to a shelter", () => {
  const p = play({ language: "en" }).live(0, message("שריפה - התפנו מייד מהבתים"));
  expect(p.cityEvents()).toMatchObject([
    { type: "alert", instruction: null, message: expect.stringMatching(/^Leave, /) },
  ]);
});

test("'stay in the open' does not draw people out during a gas leak, and its message names both", () => {
  const p = play({ language: "en" })
    .live(0, message("אירוע חומרים מסוכנים"))
    .live(100, message("רעידת אדמה - הישארו בשטח פתוח"));
  expect(p.cityEvents()[1]).toMatchObject({
    instruction: "seal_indoors",
    message: expect.stringMatching(/^Stay indoors.*Hazardous.*Earthquake/),
  });
});

test("'stay in the open' does not draw people out of a shelter", () => {
  const p = play()
    .live(0, siren([HOME]))
    .live(30, message("רעידת אדמה - הישארו בשטח פתוח"));
  expect(p.attributes("status")).toMatchObject({ instruction: "shelter", threats: ["rockets", "earthquake"] });
});

test("a factory blast is not ended by the all-clear for rockets, even after a call to shelter", () => {
  const p = play().live(0, message("סכנת פיצוץ והדף חזק")).live(100, message("היכנסו מייד למרחב המוגן"));
  expect(p.live(600, message(`${ROCKETS} - ${END}`)).state("status")).toBe("alert");
  expect(p.live(700, allClear([HOME])).state("status")).toBe("ok");
});

test("a threat with an ending of its own is looked for after alert_expiry, and lapses after 12 hours", () => {
  const p = play()
    .live(0, earthquake())
    .live(1, siren(["אילת"]));
  const awaited = (seconds) => areasAwaitingEnd(p.at(seconds).monitor().state, at(seconds), p.monitor().deps.timings);
  expect([awaited(HOUR - 1), awaited(HOUR), awaited(12 * HOUR)]).toEqual([[], [HOME], []]);
  expect(p.told()).toEqual(["alert", "expired"]);
});

test("an earthquake that was cleared by hand is not raised again by its row hours later", () => {
  const p = play().live(0, earthquake());
  p.at(100).command({ action: "clear" });
  expect(p.history(5 * HOUR, rowAt(-2, 7, "רעידת אדמה", HOME)).state("status")).toBe("ok");
});

test("my area's own name after the whole country's is in new_cities, and rings nothing twice", () => {
  const p = play()
    .live(0, siren(["ברחבי הארץ"]))
    .live(10, siren([HOME]))
    .live(20, siren([HOME]));
  expect([p.events().map((event) => event.new_cities), p.told()]).toEqual([[["ברחבי הארץ"], [HOME]], ["alert"]]);
});
