import { players } from "../speakers/players.ts";
import { ringSiren } from "../speakers/siren.ts";
import { median, report } from "./clients.ts";

const ROUNDS = 3;
const FIGURES = { firstSound: "first sound", firstWords: "first words", longestSilence: "longest silence" };

/** What comes out of each real player, in seconds from the feed's reply. It needs test/speakers/with. */
export async function realSpeakers() {
  const all = await players();
  const rings = [];
  for (let round = 0; round < ROUNDS; round++) rings.push(...(await ringSiren(all)));
  for (const { name } of all) {
    const figures = Object.entries(FIGURES).map(([key, what]) => {
      const times = rings.filter((ring) => ring.name === name).map((ring) => ring[key]);
      return `${what}: median ${median(times).toFixed(1)} s, most ${Math.max(...times).toFixed(1)} s`;
    });
    report(`a siren on ${name}, ${ROUNDS} times`, ...figures);
  }
}
