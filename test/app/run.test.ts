import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { officialList } from "../support/area-list.ts";
import { IDLE, startFeed, status, stoppedFeed } from "../support/feed.ts";
import { AIRCRAFT, AWAY, allClear, HOME, ROCKETS, row, siren, tzofarAlert } from "../support/messages.ts";
import { bareEnv, MAIN, scratch } from "../support/product.ts";
import { rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const STATUS = "sensor.red_alert_status";
const MAIN_SENSOR = "binary_sensor.red_alert";
const reaches = (r, id, state) =>
  until(async () => (await r.product.entity(id)).state === state, `${id} to be ${state}`);
const newsIn = (log) => [...log.matchAll(/INFO +(\w+) from (\w+)/g)].map(([, type, source]) => `${type} ${source}`);

test("three sources tell one siren once, and the recording replays to the same events", async () => {
  const history = (request, response) =>
    request.headers["if-none-match"]
      ? response.writeHead(304).end()
      : response.writeHead(200, { etag: 'W/"1"' }).end(JSON.stringify([row(Date.now() - 20_000, 2, AIRCRAFT, AWAY)]));
  const r = await rig({ tzofar: true }, { prepare: (feed) => (feed.history = history) });
  await reaches(r, MAIN_SENSOR, "on");
  await until(() => r.feed.tzofar.clients.size === 1);
  r.feed.push("junk");
  r.feed.push(tzofarAlert(Date.now(), 0, [HOME]));
  await reaches(r, STATUS, "alert");
  for (const reply of [
    Buffer.from(`\ufeff${JSON.stringify(siren([HOME]), null, 2)}`, "utf16le"),
    status(304),
    "<html>",
    allClear([HOME, "בת ים"]),
  ]) {
    r.feed.live = reply;
    await r.polled();
  }
  await until(() =>
    r.feed.requests.some(({ source, headers }) => source === "history" && headers["if-none-match"] === 'W/"1"'),
  );
  expect(newsIn(r.product.log)).toEqual(["alert history", "alert tzofar", "all_clear live"]);

  const file = join(r.product.dir, "night.jsonl");
  writeFileSync(file, await (await fetch(`${r.product.url}/api/recording`)).text());
  const lines = execFileSync(process.execPath, [MAIN, "replay", file], { env: bareEnv(), stdio: "pipe" })
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ event }) => event).map(({ data }) => `${data.type} ${data.source}`)).toEqual(
    newsIn(r.product.log),
  );
});

test("a history file that hangs does not hold up the live file, and the archive fills the past", async () => {
  const [date, time] = row(Date.now() - 7_200_000).alertDate.split(" ");
  const archive = [
    { data: AWAY, date: date.split("-").reverse().join("."), time, category: 1, category_desc: ROCKETS },
  ];
  const r = await rig(
    {},
    { prepare: (feed) => Object.assign(feed, { history: () => undefined, archive, live: siren([HOME]) }) },
  );
  await reaches(r, "sensor.red_alert_history_list", "2");
  expect(newsIn(r.product.log)).toEqual(["alert live"]);
});

test("it starts with no network, no broker and no Core, says each once, and recovers unaided", async () => {
  const gone = await stoppedFeed();
  const env = { HA_URL: `http://127.0.0.1:${gone.port}`, HA_TOKEN: "secret-token" };
  const r = await rig(
    { ...gone.options, mqtt: true, mqtt_url: `mqtt://me:secret-word@127.0.0.1:${gone.port}` },
    { env },
  );
  await until(() => r.product.log.includes("live source fails: no network"));
  expect((await fetch(`${r.product.url}/healthz`)).status).toBe(200);
  const feed = Object.assign(await startFeed(gone.port), { live: siren([HOME]) });
  await reaches(r, STATUS, "alert");
  expect(await r.product.stop()).toBe(0);
  await feed.stop();
  expect(r.product.log.match(/Home Assistant is not available|broker is not available/g)).toHaveLength(2);
  expect(r.product.log).not.toContain("secret");
});

test("a clock that is hours behind replays no old row, and its jumps end no alert", async () => {
  const dir = scratch();
  const setError = (hours) => writeFileSync(join(dir, "error"), `${hours * 3_600_000}`);
  setError(-3);
  const node = ["--import", new URL("../support/wrong-clock.mjs", import.meta.url).href];
  const env = { CLOCK_ERROR: join(dir, "error"), TZ: "Pacific/Auckland" };
  const r = await rig(
    { timer: 15 },
    { dir, node, env, prepare: (feed) => (feed.history = [row(Date.now() - 3 * 3_600_000, 1, ROCKETS, HOME)]) },
  );
  await reaches(r, "sensor.red_alert_history_list", "1");
  r.feed.live = siren([HOME]);
  await reaches(r, STATUS, "alert");
  r.feed.live = IDLE;
  for (const hours of [48, -48]) {
    setError(hours);
    await r.polled();
    expect((await r.product.entity(STATUS)).state).toBe("alert");
  }
  expect(Math.abs(Date.parse((await r.product.entity(STATUS)).attributes.since) - Date.now())).toBeLessThan(600_000);
  await reaches(r, MAIN_SENSOR, "off");
  expect(newsIn(r.product.log)).toEqual(["alert live"]);
});

test("the official list is taken up at run time, and its cache serves when the list fails", async () => {
  const r = await rig({}, { prepare: (feed) => (feed.areas = officialList({ [HOME]: { label_he: "עיר החולות" } })) });
  await until(() => r.product.log.includes('"חולון" is the area עיר החולות'));
  r.feed.areas = [];
  await r.restart();
  await until(() => r.product.log.includes("only 0 areas"));
  r.feed.live = siren(["עיר החולות"]);
  await reaches(r, STATUS, "alert");
});

test("a state from a newer format is left untouched, and a www folder that cannot be made costs one line", async () => {
  const dir = scratch();
  mkdirSync(join(dir, "data"));
  writeFileSync(join(dir, "data/state.json"), '{"format":99}');
  const r = await rig({}, { dir, www: join(dir, "options.json/www"), prepare: (feed) => (feed.live = siren([HOME])) });
  await reaches(r, STATUS, "alert");
  await r.product.stop();
  expect(readFileSync(join(dir, "data/state.json"), "utf8")).toBe('{"format":99}');
  expect(r.product.log.match(/newer version|Cannot write/g)).toEqual(["newer version", "Cannot write"]);
});
