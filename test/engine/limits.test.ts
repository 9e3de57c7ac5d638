import { expect, test } from "vitest";
import { step } from "../../src/engine/step.ts";
import { AWAY, HOME, payload, siren } from "../support/messages.ts";
import { at, play } from "../support/play.ts";

const madeUp = (round) => Array.from({ length: 500 }, (_, index) => `מקום ${round}/${index}`);
const mentions = (entries) => entries.flatMap(({ areas }) => areas.map(({ name }) => name));

test("a feed of ever-new names leaves a bounded state, announces each name, and costs no real or watched area", () => {
  const p = play({ city_names: [HOME, "שכונה חדשה"] }, { attributes: false }).live(
    0,
    siren([HOME, AWAY, "שכונה חדשה"]),
  );
  for (let round = 1; round <= 30; round++) p.live(round, siren(madeUp(round)));
  const { areas, names, window, history } = p.monitor().state;
  for (const size of [areas.size, names.size, mentions(window.entries).length, mentions(history).length]) {
    expect(size).toBeLessThanOrEqual(4500);
  }
  expect(mentions(window.entries)).toEqual(expect.arrayContaining([HOME, AWAY, "שכונה חדשה", "מקום 30/0"]));
  expect(p.events().flatMap((event) => event.new_cities)).toHaveLength(15_003);
  expect([p.state("status"), p.told()]).toEqual(["alert", ["alert"]]);
});

test("ever-new titles leave a bounded window and history, and the window keeps every area", () => {
  const { state, deps } = play()
    .live(0, siren([AWAY]))
    .live(1, payload(6, "נוסח", [HOME]))
    .monitor();
  const [first, last] = state.window.entries;
  const many = Array.from({ length: 25_000 }, (_, index) => ({
    ...last,
    headline: { ...last.headline, title: `${index}` },
  }));
  const swollen = { ...state, window: { ...state.window, entries: [first, ...many] }, history: many };
  const tick = (from) =>
    step(from, { kind: "tick", answeredAt: at(2), isListed: () => true }, at(2), deps.timings).state;
  const after = tick(tick(tick(swollen)));
  expect(mentions(after.window.entries)).toEqual([AWAY, HOME]);
  expect([after.history.length <= 20_000, after.history.at(-1), tick(after) === after]).toEqual([
    true,
    many.at(-1),
    true,
  ]);
});
