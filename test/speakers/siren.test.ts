import { expect, test } from "vitest";
import { players } from "./players.ts";
import { ringSiren } from "./siren.ts";

test("a siren comes out of three real players at once, with its words, for a minute and with no long silence", async () => {
  const heard = await ringSiren(await players());
  console.table(heard);
  for (const { name, firstSound, firstWords, lastSound, longestSilence, softer } of heard) {
    expect.soft(firstSound, `${name}: the first sound`).toBeLessThanOrEqual(1.5);
    expect.soft(firstWords, `${name}: the first words`).toBeLessThanOrEqual(3);
    expect.soft(lastSound, `${name}: the last sound`).toBeGreaterThanOrEqual(55);
    expect.soft(lastSound, `${name}: the last sound`).toBeLessThanOrEqual(75);
    expect.soft(longestSilence, `${name}: the longest silence`).toBeLessThanOrEqual(3.5);
    expect.soft(softer, `${name}: how much softer the words are`).toBeLessThanOrEqual(6);
  }
});
