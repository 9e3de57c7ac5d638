import { HOME, row, siren } from "../support/messages.ts";
import { sample, widestPayload } from "../support/shared.ts";
import { sleep, until } from "../support/wait.ts";
import { compare, median, REPEATED, report, startClient } from "./clients.ts";

const ROUNDS = 21;
export const wide = () => [...new Set([...widestPayload().data, HOME, "אילת"])].slice(-856);

/** The two clients take turns, so that both meet the same machine. */
export async function warmDelays() {
  const clients = [await startClient("product", REPEATED), await startClient("floor")];
  await clients[0].polled(3);
  for (const areas of [[HOME], wide()]) {
    const samples = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, client] of clients.entries()) {
        samples[index].push(await client.delay(siren(areas)));
        // The siren's other writes must be done before the other client's turn.
        await sleep(300);
      }
      await Promise.all(clients.map((client) => client.reset()));
    }
    compare(`delay, ${areas.length} area(s), median of ${ROUNDS}`, "ms", ...samples.map(median));
  }
  for (const client of clients) await client.stop();
}

export async function coldDelays() {
  const samples = [];
  for (let round = 0; round < 7; round++) {
    const client = await startClient("product");
    await client.polled(3);
    samples.push(await client.delay(siren([HOME])));
    await client.stop();
  }
  compare("first alert after a start, median of 7", "ms", median(samples));
}

export async function idleDelays(minutes) {
  const clients = [];
  for (let count = 0; count < 5; count++) clients.push(await startClient("product"));
  const floor = await startClient("floor");
  await sleep(minutes * 60_000);
  compare(
    `resident memory after ${minutes} idle min`,
    "MB",
    median(clients.map((client) => client.memory())),
    floor.memory(),
  );
  const samples = [];
  for (const client of clients) {
    samples.push(await client.delay(siren([HOME])));
    await client.stop();
  }
  await floor.stop();
  compare(`first alert after ${minutes} idle min, median of 5`, "ms", median(samples));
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
    for (let round = 0; round < 17; round++) {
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
        await sleep((work === "picture" ? 100 : 0) + round * 6);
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
  compare(`delay during heavy work, the longest of ${all.length}`, "ms", Math.max(...all));
}
