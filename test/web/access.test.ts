import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOME, siren } from "../support/messages.ts";
import { rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

/** `fetch` would tidy the path and keep its own Host. */
const ask = (r, path, headers = {}, body = undefined) =>
  new Promise((resolve, reject) => {
    const options = {
      host: "127.0.0.1",
      port: new URL(r.product.url).port,
      path,
      headers,
      method: body ? "POST" : "GET",
    };
    request(options, (reply) => resolve(reply.resume().statusCode))
      .on("error", reject)
      .end(body);
  });
const JSON_TYPE = { "content-type": "application/json" };
const TEST = '{"action":"test"}';

test("other origins, foreign hosts and paths outside the served files are refused", async () => {
  const r = await rig();
  mkdirSync(r.product.wwwDir, { recursive: true });
  writeFileSync(join(r.product.wwwDir, "private.txt"), "not ours");
  const paths = [
    "/files/private.txt",
    "/files/../data/state.json",
    "/files/%2e%2e/options.json",
    "/../main.js",
    "/files/",
    "/red-alert-card.js",
  ];
  expect(await Promise.all(paths.map((path) => ask(r, path)))).toEqual(paths.map(() => 404));
  expect(await ask(r, "/api/state", { host: "rebound.example" })).toBe(403);
  expect(await ask(r, "/api/state", { origin: "http://other.example" })).toBe(403);
  expect(await ask(r, "/api/command", { ...JSON_TYPE, origin: "http://127.0.0.1:1" }, TEST)).toBe(403);
  expect(await ask(r, "/api/command", { ...JSON_TYPE, "sec-fetch-site": "cross-site" }, TEST)).toBe(403);
  expect(await ask(r, "/api/command", { "content-type": "text/plain" }, TEST)).toBe(415);
  expect(await ask(r, "/api/command", JSON_TYPE, "{")).toBe(400);
  expect(await ask(r, "/api/command", JSON_TYPE, " ".repeat(5000))).toBe(413);
  expect(await ask(r, "/api/command")).toBe(405);
  expect((await r.product.entity("binary_sensor.red_alert")).state).toBe("off");
  expect((await fetch(r.product.url)).headers.get("content-security-policy")).toContain("default-src 'none'");
});

test("the stream tells of a test, which a real alert then refuses", async () => {
  const r = await rig();
  const reader = (await fetch(`${r.product.url}/api/stream`)).body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await r.product.command({ action: "test", type: "pre_alert" })).status).toBe(200);
  let text = "";
  while (!text.includes('"state":"pre_alert"')) text += (await reader.read()).value;
  await reader.cancel();
  r.feed.live = siren([HOME]);
  await r.polled();
  expect((await r.product.command({ action: "test" })).status).toBe(409);
});

test("bound beyond loopback it is read-only, and does not say which areas are mine", async () => {
  const r = await rig({ places: [{ name: "secret place", city_names: [HOME] }] }, { args: ["--host", "0.0.0.0"] });
  expect((await r.product.command({ action: "test" })).status).toBe(403);
  expect(await ask(r, "/api/state", { host: "rebound.example" })).toBe(403);
  const state = await until(() => r.product.state());
  expect(state.read_only).toBe(true);
  expect(JSON.stringify(state)).not.toMatch(new RegExp(`${HOME}|secret|red_alert_status`));
});
