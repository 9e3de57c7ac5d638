import { expect, test } from "vitest";
import { RunningFeatures } from "../../src/app/running-features.ts";
import { testLog } from "../support/play.ts";

/** Features that note what is done to them, as `a2 start` for the second one of its kind. */
function running(...given) {
  const [notes, log] = [[], testLog()];
  const definitions = given.map(({ name, restartsOn, ...own }) => {
    let count = 0;
    const create = () => {
      const id = `${name}${++count}`;
      own.onCreate?.(count);
      const note = (what) => notes.push(`${id} ${what}`);
      return { tasks: [id], start: () => note("start"), onUpdate: note, stop: async () => note("stop"), ...own };
    };
    return { name, restartsOn, create };
  });
  const core = { addTask: (id, stopped) => stopped.addEventListener("abort", () => notes.push(`${id} task ended`)) };
  const features = new RunningFeatures(definitions, () => ({ log, core }));
  features.start();
  notes.length = 0;
  return { features, notes, log };
}

test("a save restarts only the features that it touches, and the new one gets the news of that moment", async () => {
  const { features, notes } = running({ name: "a", restartsOn: ["alarms"] }, { name: "b", restartsOn: ["places"] });
  const restarted = features.restart(["alarms", "tzofar"]);
  features.onUpdate("siren");
  await restarted;
  expect(notes).toEqual(["a1 stop", "b1 siren", "a1 task ended", "a2 start", "a2 siren"]);
});

test("a feature that cannot be made again runs on as it was", async () => {
  const onCreate = (count) => count > 1 && JSON.parse("{");
  const { features, notes } = running({ name: "a", restartsOn: ["alarms"], onCreate });
  await expect(features.restart(["alarms"])).rejects.toThrow();
  features.onUpdate("siren");
  expect(notes).toEqual(["a1 siren"]);
});

test("a fault in one feature costs the next nothing", () => {
  const { features, notes, log } = running({ name: "a", onUpdate: () => JSON.parse("{") }, { name: "b" });
  features.onUpdate("siren");
  expect([notes, log.lines]).toEqual([["b1 siren"], [expect.stringContaining("the feature a")]]);
});
