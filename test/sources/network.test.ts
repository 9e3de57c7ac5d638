import { brotliCompressSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { replyText } from "../../src/sources/decode.ts";
import { explainFailure, statusFailure } from "../../src/sources/failure.ts";
import { Fetcher } from "../../src/sources/fetch.ts";
import { Health } from "../../src/sources/health.ts";
import { readLive } from "../../src/sources/live/decode.ts";
import { liveInterval, slowedInterval } from "../../src/sources/live/source.ts";
import { Poller } from "../../src/sources/poller.ts";
import { TzofarSocket } from "../../src/sources/tzofar/socket.ts";
import { FAILURES } from "../support/failures.ts";
import { startFeed } from "../support/feed.ts";
import { catalog, testLog } from "../support/play.ts";
import { until } from "../support/wait.ts";

async function connected() {
  const feed = await startFeed();
  const fetcher = new Fetcher();
  onTestFinished(() => Promise.all([fetcher.close(), feed.stop()]));
  return { feed, get: (validators) => fetcher.get(new URL(feed.options.live_url), validators) };
}

describe("fetching", () => {
  test.each(FAILURES)("%s is a failure that names its cause", async (_, reply, cause) => {
    const { feed, get } = await connected();
    feed.live = reply;
    expect(
      await get()
        .then(({ body }) => readLive(replyText(body), catalog))
        .catch(explainFailure),
    ).toMatch(cause);
  });

  test("a reply without end is refused at the limit", async () => {
    const { feed, get } = await connected();
    feed.live = (_request, response) => {
      for (let megabytes = 0; megabytes < 20; megabytes++) response.write(Buffer.alloc(2 ** 20));
    };
    expect(await get().catch(explainFailure)).toContain("16 MB");
  });

  test("it sends the headers that the official hosts want, on one connection", async () => {
    const { feed, get } = await connected();
    await get();
    await new Promise(setImmediate);
    await get();
    const headers = {
      referer: "https://www.oref.org.il/",
      "x-requested-with": "XMLHttpRequest",
      "user-agent": expect.stringMatching(
        /^Mozilla\/5\.0 \(.+\) AppleWebKit\/.+ Chrome\/.+ Safari\/\S+ RedAlert\/\d+\.\d+\.\d+$/,
      ),
    };
    expect(feed.requests[1]).toMatchObject({ headers, port: feed.requests[0].port });
  });

  test.each([
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
  ])("it follows a redirect and unpacks %s", async (encoding, pack) => {
    const { feed, get } = await connected();
    feed.live = (_request, response) => response.writeHead(302, { location: "/history" }).end();
    feed.history = (_request, response) => response.writeHead(200, { "content-encoding": encoding }).end(pack("שלום"));
    expect(String((await get()).body)).toBe("שלום");
  });
});

describe("the poller", () => {
  afterEach(() => vi.useRealTimers());

  async function run(poll, seconds) {
    vi.useFakeTimers();
    const [starts, failures] = [[], []];
    const poller = new Poller({
      overlap: 3,
      interval: (count, error) => slowedInterval(1000, count, error),
      poll: () => poll(starts.push(performance.now() / 1000)),
      onSuccess: () => undefined,
      onFailure: (error) => failures.push(error),
    });
    poller.start();
    await vi.advanceTimersByTimeAsync(seconds * 1000);
    poller.stop();
    return { starts, failures };
  }
  const after = (ms, fails) => new Promise((resolve, reject) => setTimeout(fails ? reject : resolve, ms));

  test("polls start at a fixed rate on a slow link", async () => {
    expect((await run(() => after(2500), 5)).starts).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test("the interval is halved while something is on, down to a second", () => {
    expect([liveInterval(5, false), liveInterval(5, true), liveInterval(1.5, true)]).toEqual([5000, 2500, 1000]);
  });

  test("three may hang at once", async () => {
    expect((await run(() => after(10_000, true), 9)).starts).toEqual([0, 1, 2]);
  });

  test("one hung poll among good ones is no failure", async () => {
    const { starts, failures } = await run((serial) => after(serial === 1 ? 10_000 : 5, serial === 1), 12);
    expect([starts.length, failures]).toEqual([13, []]);
  });

  test("failures slow it to a few seconds at most, and a success restores the rate", async () => {
    expect(
      (await run((serial) => (serial < 6 ? Promise.reject(statusFailure(403)) : Promise.resolve()), 15)).starts,
    ).toEqual([0, 1, 2, 4, 8, 13, 14, 15]);
    expect(slowedInterval(1000, 5000, statusFailure(429))).toBe(8000);
  });
});

test("Tzofar's socket sends its origin, notices a peer that stops answering pings, and redials", async () => {
  const feed = await startFeed();
  const [origins, failures] = [[], []];
  let pongs = 0;
  feed.tzofar.on("connection", (_socket, request) => origins.push(request.headers.origin));
  const socket = new TzofarSocket({
    url: feed.options.tzofar_url,
    pingEvery: 300,
    onMessage: () => undefined,
    onServerTime: () => undefined,
    onSuccess: () => pongs++,
    onFailure: (error) => failures.push(explainFailure(error)),
  });
  onTestFinished(() => [socket.stop(), feed.stop()]);
  socket.start();
  await until(() => pongs > 1);
  for (const client of feed.tzofar.clients) client.pause();
  await until(() => origins.length >= 2);
  expect(origins[0]).toBe("https://www.tzevaadom.co.il");
  expect(failures[0]).toBe("the socket does not answer pings");
});

test("blind takes 30 s without live and no Tzofar; history does not count; each change is one line", () => {
  const log = testLog();
  const health = new Health(2000, log, 0);
  const blindAt = [];
  for (let second = 1; second <= 50; second++) {
    health.failed("live", statusFailure(403), second * 1000, 2);
    health.succeeded("history", second * 1000);
    if (second === 33) health.succeeded("tzofar", second * 1000);
    if (second === 49) health.failed("tzofar", new Error("gone"), second * 1000);
    if (health.report.blind) blindAt.push(second);
  }
  expect(blindAt).toEqual([30, 31, 32, 49, 50]);
  expect(log.lines.filter((line) => !line.includes("DEBUG"))).toHaveLength(5);
});
