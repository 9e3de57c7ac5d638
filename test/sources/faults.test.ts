import dns from "node:dns";
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer } from "node:net";
import { Worker } from "node:worker_threads";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { LookupQueue } from "../../src/base/connect.ts";
import { DAY } from "../../src/base/time.ts";
import { Rest } from "../../src/home-assistant/rest.ts";
import { explainFailure } from "../../src/sources/failure.ts";
import { Fetcher } from "../../src/sources/fetch.ts";
import { historySource } from "../../src/sources/history/source.ts";
import { liveSource } from "../../src/sources/live/source.ts";
import { hasFailedForADay, trackOutages } from "../../src/sources/outages.ts";
import { TzofarSource } from "../../src/sources/tzofar/source.ts";
import { IDLE, status } from "../support/feed.ts";
import { allClear, END, HOME, ROCKETS, row, siren } from "../support/messages.ts";
import { sourceRig } from "../support/source.ts";
import { until } from "../support/wait.ts";

afterEach(() => vi.restoreAllMocks());

async function live(reply) {
  const r = await sourceRig();
  r.feed.live = reply;
  r.start(liveSource(r.context, () => false));
  return r;
}

describe("a broken edge server", () => {
  const BROKEN = [
    ["503", status(503)],
    ["an error page", (_request, response) => response.end("<html></html>")],
    ["cut JSON", (_request, response) => response.end('{"id":')],
  ];

  test.each(BROKEN)("after %s the next poll takes a new connection, and keeps it", async (_, broken) => {
    const r = await live((request, response) =>
      request.socket.remotePort === r.feed.requests[0].port ? broken(request, response) : response.end(IDLE),
    );
    await until(() => r.feed.count("live") >= 2 && r.health("live").status === "ok");
    expect(r.feed.requests[1].port).not.toBe(r.feed.requests[0].port);
    await until(() => new Set(r.feed.requests.map(({ port }) => port)).size < r.feed.count("live"));
  });

  test("the history file's connection is dropped too", async () => {
    const r = await sourceRig();
    const closed = new Promise((resolve) => {
      r.feed.history = (request, response) => {
        // Left alone, an idle connection would be closed after a few seconds anyway.
        request.socket.server.keepAliveTimeout = DAY;
        request.socket.on("close", resolve);
        response.end("<html></html>");
      };
    });
    r.start(historySource(r.context));
    await closed;
    expect(r.feed.count("history")).toBe(1);
  });
});

describe("a live reply from a cache", () => {
  const aged = (age, body) => (_request, response) =>
    response.writeHead(200, { age }).end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  const types = ({ replies }) => [...new Set(replies.flat().map(({ type }) => type))];

  test("one that is over 10 s old is asked for again, with the present second as the query", async () => {
    const queries = [];
    const before = Math.floor(Date.now() / 1000);
    const r = await live((request, response) => {
      queries.push(request.url.split("?")[1]);
      (queries.at(-1) ? aged(0, siren([HOME])) : aged(11, IDLE))(request, response);
    });
    await until(() => r.health("live"));
    expect([r.health("live"), r.replies[0][0].type, queries[0]]).toEqual([
      { status: "ok", error: null },
      "alert",
      undefined,
    ]);
    expect(Number(/^t=(\d+)$/.exec(queries[1])[1])).toSatisfy((t) => t >= before - 1 && t <= Date.now() / 1000 + 1);
  });

  test("one that is 10 s old is good", async () => {
    const r = await live(aged(10, IDLE));
    await until(() => r.health("live"));
    expect(r.health("live")).toEqual({ status: "ok", error: null });
  });

  test.each([
    ["calm", 11, IDLE, []],
    ["an all-clear", 11, allClear([HOME]), []],
    ["a recent siren, which still sounds", 11, siren([HOME]), ["alert"]],
    ["a siren of an hour ago", 3600, siren([HOME]), []],
  ])("one that stays stale is a failure: %s", async (_, age, body, heard) => {
    const r = await live(aged(age, body));
    await until(() => r.health("live"));
    expect([r.health("live").error, types(r)]).toEqual([expect.stringContaining("a cache keeps serving"), heard]);
    if (heard.length === 0) expect(r.replies).toEqual([]);
  });

  test.each([
    ["an all-clear is not told", allClear([HOME]), []],
    ["a siren still sounds", siren([HOME]), ["alert"]],
  ])("one that waited out a stall of the machine is as stale: %s", async (_, body, heard) => {
    const realNow = performance.now.bind(performance);
    const r = await live((request, response) => {
      if (r.feed.count("live") > 1) return response.end(IDLE);
      vi.spyOn(performance, "now").mockImplementation(() => realNow() + 20_000);
      aged(0, body)(request, response);
    });
    await until(() => r.health("live"));
    expect([r.health("live").status, types(r)]).toEqual(["ok", heard]);
  });
});

test("a history reply that waited out a stall of the machine is asked for again, and no row is lost", async () => {
  const realNow = performance.now.bind(performance);
  const now = Date.now();
  const ended = row(now, 13, END, HOME);
  const sounded = row(now, 1, ROCKETS, HOME);
  const r = await sourceRig();
  r.feed.history = (_request, response) => {
    vi.spyOn(performance, "now").mockImplementation(() => realNow() + 20_000);
    response.end(JSON.stringify(r.feed.count("history") > 1 ? [sounded, ended] : [ended]));
  };
  r.start(historySource(r.context));
  await until(() => r.health("history"));
  expect(r.replies[0].map(({ type }) => type).sort()).toEqual(["alert", "all_clear"]);
});

describe("looking up names", () => {
  const v4 = (address) => ({ address, family: 4 });
  const ask = (queue, host) =>
    new Promise((resolve, reject) =>
      queue.lookup(host, { all: true }, (error, found) => (error ? reject(error) : resolve(found))),
    );

  test("hung look-ups of outside hosts take one of the system's turns, and a local name does not wait", async () => {
    const system = vi
      .spyOn(dns.promises, "lookup")
      .mockImplementation((host) => (host.includes(".") ? new Promise(() => {}) : Promise.resolve([v4("127.0.0.1")])));
    const queue = new LookupQueue();
    for (const host of ["a.test", "a.test", "b.test", "c.test"]) void ask(queue, host);
    await ask(queue, "core-mosquitto");
    expect(system.mock.calls.map(([host]) => host)).toEqual(["a.test", "core-mosquitto"]);
  });

  test("when DNS fails or hangs the last addresses serve, each in turn and IPv6 last", async () => {
    const v6 = { address: "::1", family: 6 };
    const [a, b] = [v4("127.0.0.1"), v4("127.0.0.2")];
    vi.spyOn(dns.promises, "lookup")
      .mockRejectedValueOnce(new Error("EAI_AGAIN"))
      .mockResolvedValueOnce([v6, a, b])
      .mockRejectedValueOnce(new Error("EAI_AGAIN"))
      .mockReturnValue(new Promise(() => {}));
    const queue = new LookupQueue();
    await expect(ask(queue, "a.test")).rejects.toThrow("EAI_AGAIN");
    const answers = [await ask(queue, "a.test"), await ask(queue, "a.test"), await ask(queue, "a.test")];
    expect(answers).toEqual([
      [a, b, v6],
      [b, a, v6],
      [a, b, v6],
    ]);
  });
});

describe("a one-second handshake to a host with a dead IPv6 address", () => {
  /**
   * The server's thread is held while its backlog is full, so the kernel drops the next SYN. The client sends it
   * again after a second, by when the server accepts. Nothing listens on the host's IPv6 address.
   */
  async function slowHost() {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const server = new Worker(
      `const { parentPort, workerData } = require("node:worker_threads");
       const server = require("node:http").createServer((_request, response) => response.end("hello"));
       server.listen({ port: 0, host: "127.0.0.1", backlog: 1 }, () => {
         parentPort.postMessage(server.address().port);
         Atomics.wait(workerData, 0, 0);
         Atomics.wait(workerData, 0, 1, 400);
       });`,
      { eval: true, workerData: gate },
    );
    const [port] = await once(server, "message");
    const fillers = [1, 2].map(() => connect(port, "127.0.0.1").on("error", () => undefined));
    await Promise.all(fillers.map((filler) => once(filler, "connect")));
    onTestFinished(() => [fillers.map((filler) => filler.destroy()), server.terminate()]);
    const addresses = () => {
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
      return [
        { address: "127.0.0.1", family: 4 },
        { address: "::1", family: 6 },
      ];
    };
    vi.spyOn(dns.promises, "lookup").mockImplementation(async () => addresses());
    vi.spyOn(dns, "lookup").mockImplementation((_host, _options, done) => setImmediate(done, null, addresses()));
    return `http://slow.test:${port}`;
  }

  test.each([
    ["a feed", (host) => [undefined, host]],
    ["a proxy", (host) => [host, "http://127.0.0.1/live"]],
  ])("connects to %s", async (_, plan) => {
    const [proxyUrl, url] = plan(await slowHost());
    const fetcher = new Fetcher({ proxyUrl });
    onTestFinished(() => fetcher.close());
    expect(String((await fetcher.get(new URL(url))).body)).toBe("hello");
  });

  test("connects to Home Assistant", async () => {
    const rest = new Rest({ url: await slowHost(), token: "token" });
    onTestFinished(() => rest.close());
    expect(String((await rest.request("GET", "/api/")).body)).toBe("hello");
  });
});

test("a proxy that hangs up on every tunnel is a failure, and is not redialled in a loop", async () => {
  let dials = 0;
  const proxy = createServer((socket) => socket.once("data", () => [dials++, socket.end()]));
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const fetcher = new Fetcher({ proxyUrl: `http://127.0.0.1:${proxy.address().port}` });
  onTestFinished(() => [fetcher.close(), proxy.close()]);
  const cause = await fetcher.get(new URL("https://127.0.0.1/live")).catch(explainFailure);
  expect([cause, dials]).toEqual([expect.stringContaining("check proxy_url"), 1]);
});

test("a source's days of failure are counted across a restart, and end when it answers or is turned off", () => {
  const report = (sources) => ({
    sources: Object.fromEntries(Object.entries(sources).map(([name, status]) => [name, { status }])),
  });
  const first = trackOutages({}, report({ archive: "failing", shapes: "failing", areas: "ok" }), 1000);
  expect(first).toEqual({ archive: 1000, shapes: 1000 });
  expect(trackOutages(first, report({ archive: "waiting", shapes: "failing" }), 5000)).toBe(first);
  expect([DAY, DAY + 1000].map((now) => hasFailedForADay(first, "archive", now))).toEqual([false, true]);
  expect(trackOutages(first, report({ archive: "ok" }), 5000)).toEqual({});
});

test("a proxy's password with %, / and @ reaches it as typed, from the live file and from Tzofar", async () => {
  const logins = [];
  const proxy = createHttpServer().on("connect", ({ headers }, socket) => {
    logins.push(atob(headers["proxy-authorization"].replace("Basic ", "")));
    socket.on("error", () => undefined).end("HTTP/1.1 407 Who are you\r\n\r\n");
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close());
  const proxy_url = `http://me:50%/off@home@127.0.0.1:${proxy.address().port}`;
  const r = await sourceRig({ proxy_url, live_url: "https://127.0.0.1/live" });
  await Promise.all([r.start(liveSource(r.context, () => false)), r.start(new TzofarSource(r.context))]);
  await until(() => r.health("live") && r.health("tzofar"));
  expect([...new Set(logins)]).toEqual(["me:50%/off@home"]);
  for (const name of ["live", "tzofar"]) expect(r.health(name).error).toMatch(/407.*check proxy_url/);
});
