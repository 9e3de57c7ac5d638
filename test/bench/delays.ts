import { HOME, row, siren } from "../support/messages.ts";
import { sample, widestPayload } from "../support/shared.ts";
import { sleep, until } from "../support/wait.ts";
import { compare, median, percentile, report, startClient } from "./clients.ts";

const ROUNDS = 21;
const wide = () => [...new Set([...widestPayload().data, HOME, "אילת"])].slice(-856);
/** So that each siren opens a window of its own, as the first of a barrage does. */
const SHORT = { timer: 1 };

/** The two clients take turns, so that both meet the same machine. Gives the program's median for one area. */
export async function warmDelays() {
  const clients = [await startClient("product", SHORT), await startClient("floor")];
  const medians = [];
  for (const [areas, times] of [
    [[HOME], 2],
    [wide(), 5],
  ]) {
    const samples = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, client] of clients.entries()) {
        samples[at].push(await client.delay(siren(areas)));
        await client.reset(areas);
      }
    }
    const [ours, floor] = samples.map(median);
    compare(`delay, ${areas.length} area(s), median of ${ROUNDS}`, "ms", ours, floor, times * floor);
    medians.push(ours);
  }
  for (const client of clients) await client.stop();
  return medians[0];
}

export async function coldDelays(warm) {
  const samples = [];
  for (let round = 0; round < 7; round++) {
    const client = await startClient("product");
    await client.polled(3);
    samples.push(await client.delay(siren([HOME])));
    await client.stop();
  }
  compare("first alert after a start, median of 7", "ms", median(samples), 0, 3 * warm);
}

export async function idleDelays(warm, minutes) {
  const clients = [];
  for (let count = 0; count < 5; count++) clients.push(await startClient("product"));
  const floor = await startClient("floor");
  await sleep(minutes * 60_000);
  compare(
    `resident memory after ${minutes} idle min`,
    "MB",
    median(clients.map((client) => client.memory())),
    floor.memory(),
    floor.memory() + 25,
  );
  const samples = [];
  for (const client of clients) {
    samples.push(await client.delay(siren([HOME])));
    await client.stop();
  }
  await floor.stop();
  compare(`first alert after ${minutes} idle min, median of 5`, "ms", median(samples), 0, 3 * warm);
}

/** The sample's 5,823 rows, moved up to a few minutes ago, so that every one is new and inside the history's depth. */
function recentHistory() {
  const rows = JSON.parse(sample("history-2025-06-14.json").toString().trim()).filter(
    ({ data }) => ![HOME, "ברחבי הארץ"].includes(data),
  );
  const newest = Date.parse(rows[0].alertDate);
  const moved = rows.map(({ alertDate, category, title, data }) =>
    row(Date.now() - 300_000 - (newest - Date.parse(alertDate)) / 6, category, title, data),
  );
  return Buffer.from(JSON.stringify(moved, null, 4));
}

/** Each siren is sent a little later into the work than the one before, on a fresh start, when that work is slowest. */
export async function busyDelays() {
  const all = [];
  const replies = { history: recentHistory(), areas: sample("districts-he.json") };
  for (const work of ["history", "areas", "picture"]) {
    const samples = [];
    for (let round = 0; round < 34; round++) {
      let waiting;
      const client = await startClient("product", {}, (feed) => {
        if (work in replies) feed[work] = (_request, response) => (waiting = response);
      });
      await (work in replies ? until(() => waiting) : client.polled());
      const others = JSON.stringify(siren(wide().filter((name) => name !== HOME)));
      let earlier;
      if (work === "picture") {
        client.feed.live = (_request, response) => (earlier = response);
        await until(() => earlier);
      }
      const begin = async () => {
        if (work === "picture") earlier.end(others);
        else waiting.end(replies[work]);
        // The picture is begun 100 ms after its message.
        await sleep((work === "picture" ? 100 : 0) + round * 3);
      };
      samples.push(await client.delay(siren([HOME]), begin));
      await client.stop();
    }
    report(
      `  during the ${work}`,
      `median ${median(samples).toFixed(1)} ms`,
      `most ${Math.max(...samples).toFixed(1)} ms`,
    );
    all.push(...samples);
  }
  compare(`delay during heavy work, 99th percentile of ${all.length}`, "ms", percentile(all, 0.99), 0, 50);
}

export async function publicationDelay() {
  const client = await startClient("product", { interval: undefined, ...SHORT });
  const samples = [];
  for (let round = 0; round < 20; round++) {
    await client.polled(2);
    await sleep(round * 100);
    const published = performance.now();
    await client.delay(siren([HOME]));
    samples.push(performance.now() - published);
    await client.reset([HOME]);
  }
  await client.stop();
  report(
    "publication to state at the default interval, 20 phases",
    `median ${median(samples).toFixed(0)} ms`,
    `most ${Math.max(...samples).toFixed(0)} ms`,
  );
}
