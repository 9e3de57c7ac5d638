import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { connectCore, rest, stateOf, untilState } from "../support/core.ts";
import { dashboardWith } from "../support/frontend.ts";
import { HOME, preAlert, siren } from "../support/messages.ts";
import { addPackage, canControlCore, coreRig } from "../support/rig.ts";
import { readForm, saveSettings } from "../support/settings.ts";
import { until } from "../support/wait.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { ALL_VIEWS, openTab } from "./tabs.ts";

const ROOMS = ["Bedroom", "Garden", "Kids", "Kitchen", "Living room", "Study"];
const NAMES = ["Avi", "Dana", "Noa", "Omer", "Savta"];
const PHONE_SCREEN = { language: "en", colorScheme: "light", width: 375, height: 667 };
const action = (name) => `notify.mobile_app_${name.toLowerCase()}`;
const inRooms = (count, kind) =>
  ROOMS.flatMap((room) => Array.from({ length: count }, (_, at) => `${room} ${kind} ${at + 1}`));
const named = (name) => ({ name, unique_id: name });

const phones = await startPhones();

/** 60 lights and 12 players in six rooms, and five phones. */
async function furnish() {
  const play = { action: "system_log.write", data: { message: "played", level: "debug" } };
  await addPackage("large_house", {
    template: [{ light: inRooms(10, "lamp").map((name) => ({ ...named(name), turn_on: [play], turn_off: [play] })) }],
    media_player: inRooms(2, "speaker").map((name) => ({
      platform: "universal",
      ...named(name),
      commands: { play_media: play },
    })),
  });
  await until(() => stateOf("media_player.study_speaker_2"), "the players");
  await until(() => stateOf("light.study_lamp_10"), "the lights");
  const core = await connectCore();
  const areas = await core.send({ type: "config/area_registry/list" });
  const entities = await core.send({ type: "config/entity_registry/list" });
  for (const name of ROOMS) {
    const known = areas.find((area) => area.name.toLowerCase() === name.toLowerCase());
    const { area_id } = known ?? (await core.send({ type: "config/area_registry/create", name }));
    for (const { entity_id } of entities.filter(({ unique_id }) => unique_id.startsWith(`${name} `)))
      await core.send({ type: "config/entity_registry/update", entity_id, area_id });
  }
  await core.send({ type: "config/core/update", latitude: 32.0158, longitude: 34.7874 });
  core.close();
  for (const [at, name] of NAMES.entries()) await phones.add(name.toLowerCase(), at % 2 ? "ios" : "android", name);
}

async function install(options = {}) {
  const www = join(process.env.HA_CONFIG, "www");
  const r = await coreRig({ city_names: undefined, dashboard: true, ...options }, { www });
  onTestFinished(() => rest(`config/automation/config/${r.base}_silence`, undefined, "DELETE").catch(() => undefined));
  return r;
}

async function visit(url, view = PHONE_SCREEN) {
  const tab = await openTab(view, { name: "household" });
  // Counted in the browser, so that no step of a test can go uncounted. A label's click reaches its box too.
  await tab.page.addInitScript(() => {
    window.effort = { taps: 0, fields: new Set() };
    addEventListener("pointerdown", () => window.effort.taps++, true);
    addEventListener("input", (event) => event.inputType && window.effort.fields.add(event.composedPath()[0]), true);
  });
  await tab.page.goto(url);
  const effort = () => tab.page.evaluate(() => ({ taps: window.effort.taps, fields: window.effort.fields.size }));
  const press = (name) => tab.page.getByRole("button", { name, exact: true }).click();
  return { ...tab, effort, press };
}

async function expectOnFirstScreen(locator) {
  const { y, height } = await locator.boundingBox();
  expect([y >= 0, y + height <= PHONE_SCREEN.height]).toEqual([true, true]);
}

/** With SCREENSHOTS, that is each language, theme and width. */
async function inspectAll(url, state, ready) {
  for (const view of ALL_VIEWS) {
    const tab = await visit(url, view);
    await tab.page.locator(ready).first().waitFor();
    await tab.inspect(state);
    await tab.page.close();
  }
}

describe.runIf(canControlCore)("a large household", () => {
  beforeAll(furnish, 240_000);

  test("the first run is one click; a town, a followed phone and a speaker take ten taps and one field", {
    timeout: 280_000,
  }, async () => {
    const r = await install();
    await inspectAll(r.product.url, "first", ".position b bdi");
    const first = await visit(r.product.url);
    await first.page.locator(".position").getByText("Holon").waitFor();
    for (const name of NAMES) await expectOnFirstScreen(first.page.locator(".will-ring").getByText(name));
    await expectOnFirstScreen(first.page.getByRole("button", { name: "Save", exact: true }));
    await first.press("Save and test");
    const rung = () => new Set(phones.pushes.filter(({ title }) => title).map(({ phone }) => phone));
    await until(() => rung().size === NAMES.length, "every phone to ring");
    expect(await first.effort()).toEqual({ taps: 1, fields: 0 });
    await first.press("Done");

    const { page, press, effort } = await visit(r.product.url);
    await press("Settings");
    await page.getByRole("searchbox", { name: /Add a town/ }).click();
    await page.keyboard.type("Eilat");
    await press("Add: Eilat");
    await page.getByRole("group", { name: "Who lives there" }).getByRole("checkbox", { name: "Savta" }).check();
    await page
      .locator(`[data-phone="${action("Noa")}"]`)
      .getByRole("checkbox", { name: "Also wherever it is" })
      .check();
    await page.locator("summary", { hasText: "Kitchen" }).click();
    await page.getByRole("checkbox", { name: "Kitchen speaker 1" }).check();
    await press("Save");
    await untilState(r.id("eilat_status"), "ok");
    expect(await effort()).toEqual({ taps: 8, fields: 1 });

    const atHome = NAMES.slice(0, -1).map(action);
    expect((await readForm(r.product.url)).settings).toMatchObject({
      places: [
        { name: "Eilat", city_names: ["אילת"] },
        { name: "Noa", entity: "device_tracker.noa" },
      ],
      alarms: [
        { place: "home", phones: atHome, speakers: ["media_player.kitchen_speaker_1"], voice: "tts.voice" },
        { place: "Eilat", phones: atHome, quiet_when_away: true },
        { place: "Eilat", phones: [action("Savta")], quiet_when_away: false },
        { place: "Noa", phones: [action("Noa")], quiet_when_away: true },
      ],
    });
    await inspectAll(`${r.product.url}/#setup`, "settings", "[data-place] .chips li");
  });

  test("a quiet day fits two phone screens, and a phone that is registered later is offered once", async () => {
    const r = await install();
    const places = [
      { name: "Parents", city_names: ["אילת"] },
      { name: "School", city_names: ["בת ים"] },
    ];
    const alarms = ["home", "Parents", "School"].map((place) => ({ place, phones: [action("Dana")] }));
    await saveSettings(r.product.url, { places, alarms });
    const { page, press, inspect } = await visit(r.product.url);
    await page.locator("[data-fold=ready] .pill.ok").waitFor();
    expect(await page.evaluate("document.documentElement.scrollHeight")).toBeLessThanOrEqual(2 * PHONE_SCREEN.height);
    await inspectAll(r.product.url, "quiet", "canvas[data-markers]");

    await phones.add("tal", "ios", "Tal");
    await until(async () => (await r.note("new_phone"))?.message.includes("Tal"), "the offer");
    expect(await page.locator(".offer").innerText()).toMatch(/does not ring yet: Tal\s/);
    await inspect("new-phone");
    await press("No thanks");
    await page.locator(".offer").waitFor({ state: "detached" });
    await until(async () => !(await r.note("new_phone")), "the notification to go");
    await page.close();
    await r.restart();
    await phones.add("gal", "ios", "Gal");
    await until(async () => (await r.note("new_phone"))?.message.includes("Gal"), "the next offer");
    expect((await r.note("new_phone")).message).not.toContain("Tal");
  });

  test("someone abroad says so, and the warning of a dead add-on needs a phone", async () => {
    const r = await install();
    const { page, press, inspect } = await visit(r.product.url);
    await press("Add speakers, lights or other towns");
    const warning = page.getByRole("checkbox", { name: /Warn my phones/ });
    expect(await warning.isChecked()).toBe(true);
    for (const lives of await page.locator("[data-phone] select").all()) await lives.selectOption("Lives elsewhere");
    expect(await warning.count()).toBe(0);
    await page.getByRole("checkbox", { name: "I live abroad" }).check();
    await page.getByRole("searchbox", { name: /Add a town/ }).fill("Haifa");
    await page.getByRole("button", { name: /Add all/ }).click();
    await page.getByRole("group", { name: "Who wants to know" }).getByRole("checkbox", { name: "Avi" }).check();
    await inspect("abroad");
    await press("Save");
    await press("Done");
    await untilState(r.id("status"), "unknown");
    await untilState(r.id("ready"), "on");
    await page.locator("[data-banner=quiet]").getByText("Haifa", { exact: true }).waitFor();
  });

  test("the card has the family and 'Not ready' on its first screen, and outlives a rename", async () => {
    const r = await installCard({ city_names: ["מטולה"] });
    const places = [
      { name: "Parents", city_names: [HOME] },
      { name: "School", city_names: ["בת ים"] },
    ];
    await saveSettings(r.product.url, { places });
    const url = await dashboardWith({ sensor_name: r.base });
    const tab = await openDashboard(url, PHONE_SCREEN);
    await tab.banner("quiet");
    r.feed.live = preAlert(["בת ים"]);
    await r.polled();
    r.feed.live = siren([HOME]);
    await tab.page.locator("[data-row=shelter]").waitFor();
    for (const part of ["[data-place=Parents]", "[data-place=School]", "[data-ready=off]"])
      await expectOnFirstScreen(tab.page.locator(part));
    await tab.inspect("family");
    await inspectAll(r.product.url, "family", "canvas[data-markers]");

    const theirs = await openDashboard(await dashboardWith({ sensor_name: r.base, place: "Parents" }), PHONE_SCREEN);
    await saveSettings(r.product.url, { places: [{ ...places[0], name: "Savta" }, places[1]] });
    await theirs.page.locator("[data-banner*=shelter] .place").getByText("Savta").waitFor();
  });
});
