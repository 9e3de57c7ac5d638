import { describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { control, rest, stateOf, untilState } from "../support/core.ts";
import { HOME, siren } from "../support/messages.ts";
import { SERVED } from "../support/readiness.ts";
import { addAutomation, canControlCore, coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { ALL_VIEWS, openTab, VIEWS } from "./tabs.ts";

const places = [{ name: "School", city_names: [HOME] }];

async function visit(r, views = ALL_VIEWS) {
  const tabs = await Promise.all(views.map((view) => openTab(view, { name: "readiness" })));
  for (const { page } of tabs) await page.goto(r.product.url);
  const { page } = tabs[0];
  for (const tab of tabs)
    for (const fold of ["ready", "tests"])
      await tab.page.locator(`details[data-fold=${fold}]`).evaluate((details) => details.setAttribute("open", ""));
  return {
    tabs,
    page,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    async see(state, selector) {
      for (const tab of tabs) {
        await tab.page.locator(selector).first().waitFor();
        await tab.inspect(state);
      }
    },
  };
}

describe.runIf(canControlCore)("in the real Core", () => {
  test("the checklist gives each lack, and a test reports each device and the answer", async () => {
    const phones = await startPhones();
    const { webhook_id } = await phones.add("dana", "ios", "Dana");
    const alarms = [
      { phones: ["notify.mobile_app_dana"], speakers: ["media_player.kitchen", "media_player.cannot_play"] },
    ];
    const r = await coreRig({ alarms, places: [{ name: "Parents", city_names: ["אילת"] }] });
    const { page, press, see } = await visit(r);
    await page.getByText("Choose another speaker in its place.").waitFor();

    await page.locator("red-alert-test-buttons select").selectOption("Parents");
    await press("Siren");
    await page.locator("[data-summary=no_alarm]").waitFor();
    await press("End test");
    await page.locator("red-alert-test-buttons select").selectOption("home");
    await press("Siren");
    await page.locator('[data-device="media_player.cannot_play"][data-result=cannot_play]').waitFor();
    await page.locator('[data-device="notify.mobile_app_dana"][data-result=ok]').waitFor();
    const { action } = phones.pushes.find(({ data }) => data?.actions).data.actions[0];
    const data = { event_type: "mobile_app_notification_action", event_data: { action } };
    await rest(`webhook/${webhook_id}`, { type: "fire_event", data });
    await page.getByText("Answered from the phone:").waitFor();
    await page.locator('[data-device="notify.mobile_app_dana"][data-result=confirmed]').waitFor();
    await press("End test");
    await untilState(r.id("status"), "ok");
    await see("report", "[data-summary=some_failed]");
    expect(await page.getByText("Answered from the phone:").count()).toBe(1);
  });

  test("a speaker that failed is tested alone from its remedy, and the page shows each device's proof", async () => {
    const setSpeaker = (traits) => rest("services/household/set", { id: "media_player.muted", ...traits });
    await setSpeaker({ refuses: true });
    const r = await coreRig({ alarms: [{ speakers: ["media_player.muted"], lights: ["light.hall"] }] }, SERVED);
    const { page, press, see } = await visit(r);
    await page.locator('[data-proof="light.hall"]').getByText("not yet").waitFor();
    await press("Siren");
    await page.locator('[data-device="media_player.muted"][data-result=failed]').getByText("refused").waitFor();
    await page.locator('[data-device="light.hall"][data-result=confirmed]').waitFor();
    await page.locator('[data-proof="light.hall"] time[datetime]').waitFor();
    await press("End test");
    await see("failed", '[data-test="media_player.muted"]');

    await setSpeaker({ refuses: false });
    await press("Test this device");
    const checklist = page.locator("red-alert-checklist");
    await checklist.locator('[data-device="media_player.muted"][data-result=ok]').waitFor({ state: "attached" });
    expect(await checklist.locator("[data-device]").count()).toBe(1);
    await untilState(r.id("ready"), "on");
  });

  test("dismissing a real alert asks first, and leaves the other place's", async () => {
    const r = await coreRig({ places, alarms: ["home", "School"].map((place) => ({ place, lights: ["light.hall"] })) });
    const { tabs, page, press, see } = await visit(r);
    await see("ready", "red-alert-checklist [data-tone=good]");
    r.feed.live = siren([HOME]);
    await press("Dismiss the real alert: My areas");
    await press("Keep the alert");
    await press("Dismiss the real alert: My areas");
    for (const { page } of tabs.slice(1)) await page.locator("red-alert-test-buttons .wide").first().click();
    await see("question", "[role=alertdialog]");
    expect((await stateOf(r.id("status"))).state).toBe("alert");
    expect(await page.getByRole("button", { name: "End test" }).count()).toBe(0);
    await press("Dismiss it");
    await untilState(r.id("status"), "ok");
    expect((await stateOf(r.id("school_status"))).state).toBe("alert");
  });

  test("the card has a sign, which opens the problems, and reports a test", async () => {
    const r = await installCard({ language: "he" });
    const url_path = "ready-sign";
    await r.core.send({ type: "lovelace/dashboards/create", url_path, title: "Ready" });
    const cards = [{ type: "custom:red-alert-card", sensor_name: r.base }];
    await r.core.send({ type: "lovelace/config/save", url_path, config: { views: [{ cards }] } });
    const tab = await openDashboard(`${process.env.HA_URL}/${url_path}`, VIEWS[1], process.env.HA_TOKEN);
    await tab.page.locator("[data-ready=off] summary").click();
    await tab.page.getByText("שום דבר לא יצלצל באזעקה באזורים שלכם.").waitFor();
    await tab.inspect("not-ready");
    await addAutomation({ triggers: [{ trigger: "state", entity_id: r.id("city") }], actions: [{ event: "x" }] });
    await tab.page.locator("[data-ready=on]").waitFor();
    await tab.inspect("ready");

    await r.restart("SIGTERM", { alarms: [{ lights: ["light.hall", "light.gone"] }] });
    await untilState(r.id("ready"), "off");
    await r.product.command({ action: "test", type: "alert" });
    await tab.page.locator('[data-device="light.hall"] [data-word=confirmed]').waitFor();
    await tab.page.locator('[data-device="light.gone"] [data-word=failed]').waitFor();
    await tab.inspect("tested");
  });

  test("with Core down the page is not calm, and a test says that nothing rang", async () => {
    const r = await coreRig({ alarms: [{ lights: ["light.hall"] }] });
    const { tabs, press, see } = await visit(r);
    await tabs[0].banner("quiet");
    await control("core", "stop");
    try {
      await tabs[0].banner("no_core");
      await press("Siren");
      await see("test-without-core", "[data-summary=no_core]");
      await press("End test");
      await until(async () => !(await r.product.state()).test.running);
      await see("no-core", "[data-banner=no_core]");
    } finally {
      await control("core", "start");
    }
    await tabs[0].banner("quiet");
  });
});
