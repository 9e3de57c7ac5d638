import { expect, test } from "vitest";
import { logLines } from "../../../src/features/log/logic/lines.ts";
import { HOME, siren } from "../../support/messages.ts";
import { play } from "../../support/play.ts";

test("the log has a place's event, but not that of a place that follows a person", () => {
  const places = [
    { name: "Office", city_names: [HOME] },
    { name: "Child", city_names: [HOME], entity: "person.child" },
  ];
  const p = play({ places }).live(0, siren([HOME]));
  expect(p.cityEvents().map(({ place }) => place)).toEqual(["home", "Office", "Child"]);
  const log = p.updates.flatMap(logLines).join("\n");
  expect(log).toContain("Office: alert");
  expect(log).not.toContain("Child");
});
