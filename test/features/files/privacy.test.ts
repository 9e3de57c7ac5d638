import { expect, onTestFinished, test, vi } from "vitest";
import { DebouncedTask } from "../../../src/base/pacing.ts";
import { CardFiles } from "../../../src/features/card/card-files.ts";
import { PublicFiles } from "../../../src/features/files/public-files.ts";
import { AWAY, allClear, HOME, siren } from "../../support/messages.ts";
import { outlines, play, someAreas } from "../../support/play.ts";

const BARRAGE = someAreas(900).filter((name) => name !== AWAY);
const [WIDE, MINE, THEIRS, ENDED] = [siren(BARRAGE), siren([HOME]), siren([AWAY]), allClear([HOME])];
const ANOTHER = siren(["בת ים"]);

/** What someone who watches the www folder sees of one attack: each write, with its time and content. */
async function writesFor(city_names) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [p, writes, start] = [play({ city_names }), [], performance.now()];
  const folder = {
    path: "",
    task: (work) => new DebouncedTask(work),
    replace: async (file, content) => writes.push([performance.now() - start, file, [...content].join("")]),
  };
  const outputs = [
    new PublicFiles({ folder, base: "x", pending: { txt: [], csv: [] } }),
    new CardFiles({
      folder,
      base: "x",
      outlines,
      snapshot: () => p.monitor().snapshot,
      onMapData: () => undefined,
      onPlaces: () => undefined,
    }),
  ];
  // Copying the card takes real time, and is the same for everybody.
  vi.spyOn(outputs[1], "install").mockResolvedValue();
  for (const output of outputs) output.start();
  const steps = {
    0: () => p.live(0, WIDE),
    1: () => p.live(1, MINE),
    3: () => p.live(3, THEIRS),
    30: () => p.command({ action: "clear" }),
    31: () => p.live(31, ANOTHER),
    100: () => p.live(100, ENDED),
  };
  for (let second = 0; second < 110; second++) {
    p.at(second);
    steps[second]?.();
    for (const update of p.updates.splice(0)) for (const output of outputs) output.onUpdate(update);
    await vi.advanceTimersByTimeAsync(1000);
  }
  vi.clearAllTimers();
  return writes.filter(([, file]) => file.endsWith("json"));
}

test("the www files have the same content, order and times wherever I live, and whatever I clear", async () => {
  const nobody = await writesFor([]);
  expect(new Set(nobody.map(([, file]) => file))).toEqual(
    new Set(["x_map.json", "x_history.json", "x_latest.geojson", "x_24h.geojson"]),
  );
  for (const mine of [[HOME], [AWAY]]) {
    const writes = await writesFor(mine);
    expect(writes.map(([at, file]) => `${at} ${file}`)).toEqual(nobody.map(([at, file]) => `${at} ${file}`));
    expect(writes).toEqual(nobody);
  }
});
