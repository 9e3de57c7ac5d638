import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ingressPath } from "../../../src/home-assistant/supervisor.ts";
import { HOME, siren } from "../../support/messages.ts";
import { rig } from "../../support/rig.ts";
import { readForm, saveSettings } from "../../support/settings.ts";
import { until } from "../../support/wait.ts";

const UNLOCKED = { city_names: undefined };
const fileOf = (r) => join(r.product.dataDir, "settings.json");
const watched = async (r) => (await r.product.entity("sensor.red_alert_status")).attributes.watched;

test("saved settings apply at once, keep the rest, and outlast a restart", async () => {
  const r = await rig(UNLOCKED);
  r.feed.live = siren([HOME]);
  await r.polled();
  const places = [{ name: "parents", city_names: "בת ים" }];
  expect((await saveSettings(r.product.url, { city_names: [HOME], places })).status).toBe(200);
  expect((await saveSettings(r.product.url, { language: "en" })).status).toBe(200);
  for (const _ of ["now", "after the restart"]) {
    const { state, attributes } = await r.product.entity("sensor.red_alert_status");
    expect([state, attributes.watched, attributes.message]).toEqual([
      "alert",
      [HOME],
      expect.stringMatching(/shelter/i),
    ]);
    expect((await r.product.entity("sensor.red_alert_parents_status")).state).toBe("ok");
    await r.restart();
  }
  expect(JSON.parse(readFileSync(fileOf(r), "utf8"))).toMatchObject({ format: 1, options: { language: "en" } });
});

test.each([
  ["2024.11.0", "/hassio/ingress/x"],
  ["2026.1.3", "/hassio/ingress/x"],
  ["2026.2.0b1", "/app/x"],
  ["2027.1.0", "/app/x"],
])("in Home Assistant %s, a link to the page is %s", (version, path) => expect(ingressPath(version, "x")).toBe(path));

test("Tzofar is turned on and off while the other sources run on", async () => {
  const r = await rig();
  const sources = async () => (await r.product.entity("binary_sensor.red_alert_feed")).attributes.sources;
  await until(async () => (await sources()).archive.status === "ok");
  const archiveReads = r.feed.count("archive");
  for (const _ of ["once", "again"]) {
    await saveSettings(r.product.url, { tzofar: true });
    expect(await sources()).toMatchObject({ live: { status: "ok" }, tzofar: {} });
    await saveSettings(r.product.url, { tzofar: false });
    await r.polled();
    expect(await sources()).not.toHaveProperty("tzofar");
  }
  expect(r.feed.count("archive")).toBe(archiveReads);
});

test("a refused save changes nothing, and the form holds no password", async () => {
  const r = await rig({ mqtt_url: "mqtt://me:hunter2@127.0.0.1:1" });
  const save = (body, headers) => saveSettings(r.product.url, body, headers);
  const bad = await save({ language: "en", places: [{ name: "car", entity: "my phone" }] });
  expect(bad).toMatchObject({ status: 400, reason: "invalid", error: expect.stringContaining("my phone") });
  expect(await save({ language: "en", city_names: ["בת ים"] })).toMatchObject({ status: 409, reason: "locked" });
  expect((await save({ interval: 5 })).status).toBe(400);
  expect((await save([])).status).toBe(400);
  expect((await save({ language: "en" }, { origin: "http://127.0.0.1:1" })).status).toBe(403);
  expect((await save({ language: "en" }, { "content-type": "text/plain" })).status).toBe(415);
  const form = await readForm(r.product.url);
  expect(form).toMatchObject({ locked: ["city_names"], settings: { city_names: [HOME], language: "he", places: [] } });
  expect(JSON.stringify(form)).not.toContain("hunter2");
  expect(existsSync(fileOf(r))).toBe(false);

  // A folder in the file's place cannot be replaced.
  mkdirSync(fileOf(r));
  expect(await save({ language: "en" })).toMatchObject({ status: 503, reason: "unavailable" });
  expect((await readForm(r.product.url)).settings.language).toBe("he");
});

test("the read-only page can neither read nor save the settings", async () => {
  const r = await rig(UNLOCKED, { args: ["--host", "0.0.0.0"] });
  expect((await saveSettings(r.product.url, { language: "en" })).status).toBe(403);
  expect((await fetch(`${r.product.url}/api/settings`)).status).toBe(403);
  expect(existsSync(fileOf(r))).toBe(false);
});

test("--config wins over what was saved, a damaged file is set aside, and a newer one is left alone", async () => {
  const r = await rig(UNLOCKED);
  await saveSettings(r.product.url, { city_names: ["בת ים"] });
  await r.restart("SIGTERM", { city_names: [HOME] });
  expect(await watched(r)).toEqual([HOME]);

  writeFileSync(fileOf(r), '{"format":2}');
  await r.restart();
  expect(r.product.log).toContain("from a newer version");
  expect((await saveSettings(r.product.url, { language: "en" })).status).toBe(503);
  expect(readFileSync(fileOf(r), "utf8")).toBe('{"format":2}');

  writeFileSync(fileOf(r), "{");
  await r.restart();
  expect((await saveSettings(r.product.url, { language: "en" })).status).toBe(200);
  expect(readFileSync(`${fileOf(r)}.damaged`, "utf8")).toBe("{");
});
