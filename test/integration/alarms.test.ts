import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { control, stateOf } from "../support/core.ts";
import { IDLE, status } from "../support/feed.ts";
import { addPhones, WHOLE_HOUSE, watchHousehold } from "../support/household.ts";
import { issue } from "../support/issue.ts";
import { AWAY, allClear, HOME, siren } from "../support/messages.ts";
import { canControlCore, coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

// The rows of the tables are in test/features/alarms and test/household. These are the faults of Core and the feed.
let phones;
beforeAll(async () => {
  phones = await addPhones();
});

const WHITE = [255, 255, 255];
const saved = ({ product }) => JSON.parse(readFileSync(join(product.dataDir, "state.json"), "utf8")).memory.alarms;

test("faulty devices delay no other and are reported, and an answer's name stays private", {
  timeout: 120_000,
}, async () => {
  const house = await watchHousehold(phones);
  const www = join(process.env.HA_CONFIG, "www");
  const r = await coreRig({ alarms: [WHOLE_HOUSE], language: "en" }, { www });
  r.feed.live = siren([HOME]);
  const tone = await until(() => house.did("media_player.muted", "play")[0], "the siren's clip");
  expect((await fetch(new URL(tone.url, process.env.HA_URL))).headers.get("content-type")).toBe("audio/mpeg");
  await house.untilHall(WHITE);
  expect((await stateOf("media_player.muted")).attributes).toMatchObject({ volume_level: 0.8, is_volume_muted: false });
  const results = async () => (await r.product.state()).outcomes.map(({ device, result }) => `${device} ${result}`);
  await until(async () => (await results()).includes("notify.mobile_app_slow failed"), "the relay to time out");
  expect(await results()).toEqual(
    expect.arrayContaining([
      "notify.mobile_app_gone missing",
      "notify.mobile_app_slow timeout",
      "notify.mobile_app_iphone ok",
      "media_player.gone missing",
      "media_player.slow timeout",
      "media_player.cannot_play cannot_play",
      "media_player.fixed_volume ok",
      "light.slow timeout",
      "light.hall ok",
    ]),
  );

  await house.press("iphone", house.shown("iphone")[0]);
  const { name } = await until(async () => (await stateOf(r.id("status"))).attributes.answers[0], "the answer");
  const published = readdirSync(www).filter((file) => /\.(json|txt|csv|geojson)$/.test(file));
  expect(published.length).toBeGreaterThan(0);
  for (const file of published) expect(readFileSync(join(www, file), "utf8")).not.toContain(name);
  expect(r.product.log).toMatch(/home: a phone has answered/);
  await issue(r.feed, allClear([HOME]));
  await house.untilPutBack();
});

test("the page tests the devices that it names, of any place, and changes no status", async () => {
  const house = await watchHousehold(phones);
  const alarms = [{ ...WHOLE_HOUSE, place: "Parents" }];
  const r = await coreRig({ alarms, places: [{ name: "parents", city_names: [AWAY] }], language: "en" });
  const ask = (body) =>
    fetch(`${r.product.url}/api/test-alarms`, {
      method: "POST",
      headers: { "content-type": "application/json", origin: r.product.url },
      body: JSON.stringify(body),
    });
  expect([(await ask({ devices: "light.hall" })).status, (await ask({ devices: ["light.x"] })).status]).toEqual([
    400, 409,
  ]);
  await until(async () => (await ask({ devices: ["notify.mobile_app_iphone", "light.hall"] })).ok, "the test to begin");
  await house.untilHall(WHITE);
  await house.untilPutBack();
  const tests = (phone) => house.shown(phone).flatMap(({ title }) => (title?.startsWith("Test") ? title : []));
  await until(() => tests("iphone").length === 2, "the test's all-clear");
  expect([tests("iphone"), tests("pixel")]).toEqual([
    ["Test: parents: Rocket and missile fire", "Test: parents: All clear"],
    [],
  ]);
  const { outcomes } = await r.product.state();
  expect(outcomes).toContainEqual(expect.objectContaining({ device: "light.hall", is_test: true, confirmed: true }));
  expect(r.cityEvents).toEqual([]);
});

test("the phones are told when the feed has been gone for a minute, and when it is back", {
  timeout: 120_000,
}, async () => {
  const house = await watchHousehold(phones);
  const r = await coreRig({ alarms: [{ phones: "notify.mobile_app_pixel" }], language: "en" });
  const told = () => house.shown("pixel").filter(({ data }) => data?.tag === `${r.base}_feed`);
  r.feed.live = status(503);
  await until(() => told().length > 0, "the first notification", 90_000);
  r.feed.live = IDLE;
  await until(() => told().length > 1, "the second");
  expect([new Set(told().map(({ title }) => title)).size, told().length, house.spoken("pixel")]).toEqual([2, 2, []]);
});

test.runIf(canControlCore)(
  "a siren that finds Core down rings after the add-on is killed too, and is put back after another kill and restart",
  { timeout: 170_000 },
  async () => {
    const house = await watchHousehold(phones);
    const alarm = { phones: "notify.mobile_app_iphone", speakers: "media_player.muted", lights: "light.hall" };
    const r = await coreRig({ alarms: [{ ...alarm, ring_seconds: 10 }], language: "en" });
    const titles = () => house.shown("iphone").map(({ title }) => title);
    // A clean stop saves the phones' registrations.
    await control("core", "stop");
    r.feed.live = siren([HOME]);
    await until(() => saved(r).events.length === 1, "the siren to be saved");
    r.feed.live = IDLE;
    await r.restart("SIGKILL");
    await control("core", "start");
    await until(() => Object.keys(saved(r).events[0].progress).length === 3, "the siren to ring");

    await r.restart("SIGKILL");
    await house.untilHall(WHITE);
    // The mock speakers forget their volume with Core, and come back as `watchHousehold` leaves them.
    await control("core", "stop");
    await control("core", "start");
    await house.listenAgain();
    await issue(r.feed, allClear([HOME]));
    await house.untilPutBack();
    await until(() => titles().length > 1, "the all-clear");
    expect(titles()).toEqual(["Rocket and missile fire", "All clear"]);
  },
);
