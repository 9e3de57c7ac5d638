import { expect, test } from "vitest";
import { AIRCRAFT, allClear, END, HOME, payload, preAlert, STAY, siren } from "../support/messages.ts";
import { play } from "../support/play.ts";

const phases = (p) => p.cityEvents().map(({ phase }) => phase);

test("each event of an attack has its phase, and an end that leaves something standing has none", () => {
  const p = play()
    .live(0, preAlert([HOME]))
    .live(10, siren([HOME]))
    .live(20, payload(6, AIRCRAFT, [HOME]))
    .live(200, payload(10, STAY, [HOME]))
    .live(300, payload(10, `${AIRCRAFT} - ${END}`, [HOME]))
    .live(600, allClear([HOME]));
  expect(phases(p)).toEqual(["pre_alert", "alert", "alert", null, null, "all_clear"]);
});

test("an order to stay that raises the status wakes as a pre-alert does, and a lapse is no all-clear", () => {
  const p = play().live(0, payload(10, STAY, [HOME]));
  p.at(7200)
    .live(7201, siren([HOME]))
    .command({ action: "clear" });
  expect(phases(p)).toEqual(["pre_alert", "lapsed", "alert", "lapsed"]);
});

test("an order to stay has its phase on a clock that moves while the message is handled", () => {
  const p = play();
  const { deps } = p.monitor();
  let now = deps.clock.now();
  deps.clock = { offset: deps.clock.offset, now: () => ++now };
  expect(phases(p.live(0, payload(10, STAY, [HOME])))).toEqual(["pre_alert"]);
});

test("a test takes a place's name in any case, as the blueprints do", () => {
  const p = play({ places: [{ name: "Parents", city_names: [HOME] }] });
  expect(p.command({ action: "test", type: "alert", place: "parents" })).toEqual({ ok: true });
});
