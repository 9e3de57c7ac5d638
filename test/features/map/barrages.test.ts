import { expect, test } from "vitest";
import { mapData } from "../../../src/features/map/logic/map-data.ts";
import { HOME, siren } from "../../support/messages.ts";
import { play } from "../../support/play.ts";

test.each([
  ["a siren far away", 30, "מטולה", [2, 1]],
  ["a siren nearby, two minutes before", 120, "אזור", [2, 1]],
  ["a siren nearby, just before", 30, "אזור", [3]],
])("a barrage after %s", (_, gap, earlier, counts) => {
  const p = play()
    .live(0, siren([earlier]))
    .live(gap, siren([HOME]))
    .live(gap + 10, siren(["בת ים"]));
  const { barrages } = mapData(p.monitor().snapshot);
  expect(barrages.map(({ count }) => count)).toEqual(counts);
  expect(Date.parse(barrages[0].to) - Date.parse(barrages[0].from)).toBe(counts.length === 1 ? 40_000 : 10_000);
});
