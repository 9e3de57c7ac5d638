import { expect, test } from "vitest";
import { Explanation } from "../../../src/features/explain/logic/explanation.ts";
import { AIRCRAFT, AWAY, allClear, END, HOME, payload, ROCKETS, siren } from "../../support/messages.ts";
import { play, rowAt } from "../../support/play.ts";

function explain(p) {
  const explanation = new Explanation();
  return [...p.updates.flatMap((update) => explanation.linesFor(update)), ...explanation.totals()];
}

test("each message for my place gets its meaning, its rule and its result, and a summary follows", () => {
  const first = siren([HOME]);
  const p = play({ language: "en" })
    .live(0, first)
    .live(1, first)
    .live(5, siren([AWAY]))
    .live(12, allClear([HOME]))
    .at(4000);
  expect(explain(p)).toEqual([
    expect.stringMatching(
      /^2026-03-10 14:00:00 home: The live file lists a siren \(rocket .* Rule newSiren: .* ANNOUNCED alert; .*"Take shelter/,
    ),
    expect.stringMatching(
      /^2026-03-10 14:00:12 home: .* an all-clear\. Rule allClearSparesSiren: .* Not announced; status alert\./,
    ),
    expect.stringMatching(/^2026-03-10 15:00:00 home: No all-clear came in time\. ANNOUNCED expired/),
    "",
    "Summary",
    "home: announced: 1 alert, 1 expired.",
    "home: not announced, by rule: 1 samePayload, 1 allClearSparesSiren.",
    "Messages that named none of these places: 1.",
  ]);
});

test("it says when a place's threats, or a later row, kept a siren silent, and when nothing is watched", () => {
  const p = play({ city_names: [], places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] })
    .live(0, payload(6, AIRCRAFT, [HOME]))
    .history(400, rowAt(390, 13, END, HOME), rowAt(300, 1, ROCKETS, HOME));
  const text = explain(p).join("\n");
  expect(text).toMatch(/hostile aircraft.*this place does not follow that threat/);
  expect(text).toMatch(/A history row of 14:05:00 gives a siren.*a later row of the same reply undid it/);
  expect(text).toContain("home: no area is watched");
});

test("a siren for the whole country is explained once", () => {
  expect(explain(play().live(0, siren(["כל הארץ"]))).filter((line) => line.includes("newSiren"))).toHaveLength(1);
});
