import { expect, test } from "vitest";
import { awaitsSources, stillTrue } from "../../src/views/events/still-true.ts";
import { allClear, HOME, siren } from "../support/messages.ts";
import { at, play } from "../support/play.ts";

test.each([
  ["ended and began again is told once", [allClear([HOME])], [undefined, [HOME]]],
  ["sounded again with no end between is told for each", [], [[HOME], [HOME]]],
])("a missed siren that %s", (_, between, expected) => {
  const p = play().live(0, siren([HOME]));
  for (const payload of between) p.live(100, payload);
  p.live(110, siren([HOME]));
  for (const events of [p.events(), p.cityEvents()]) {
    const sirens = events.filter(({ type }) => type === "alert");
    expect(sirens.map((event, n) => stillTrue(p.monitor().scene, event, at(n * 110))?.cities)).toEqual(expected);
  }
});

test("a late all-clear waits until the files have caught up, unless the history file is broken", () => {
  const { scene } = play().monitor();
  const broken = { ...scene, health: { ...scene.health, sources: { history: { status: "failing" } } } };
  const waits = (scene, type, isCaughtUp) => awaitsSources(scene, { type }, isCaughtUp);
  expect([waits(scene, "all_clear", false), waits({ ...scene, unconfirmedUpTo: 0 }, "all_clear")]).toEqual([
    true,
    true,
  ]);
  expect([
    waits(scene, "all_clear", true),
    waits(scene, "alert", false),
    waits(broken, "all_clear", false),
  ]).not.toContain(true);
});
