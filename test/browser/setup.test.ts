import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { rest, stateOf, untilState } from "../support/core.ts";
import { HOME, siren } from "../support/messages.ts";
import { canControlCore, coreRig, listenToCore } from "../support/rig.ts";
import { readForm } from "../support/settings.ts";
import { startIngress, startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";
import { openTab } from "./tabs.ts";

const PHONE = "notify.mobile_app_dana";
const IN_HOLON = { latitude: 32.0158, longitude: 34.7874 };
const WORDS = {
  en: { area: "Holon", save: "Save and test", end: "Done", settings: "Settings", push: /shelter/i },
  he: { area: HOME, save: "שמירה ובדיקה", end: "סיום", settings: "הגדרות", push: /מרחב המוגן/ },
};

const phones = await startPhones();
if (canControlCore) await phones.add("dana", "ios", "Dana");

/** A new installation, with no option set. `user` is whom ingress names; by default the owner. */
async function install({ isAddOn, user = undefined, options = {} }) {
  const core = await listenToCore();
  await core.send({ type: "config/core/update", ...IN_HOLON });
  const supervisor = isAddOn && (await startSupervisor());
  const more = { www: join(process.env.HA_CONFIG, "www"), ...(supervisor && { env: supervisor.env }) };
  const r = await coreRig({ city_names: undefined, dashboard: true, ...options }, more);
  if (!supervisor) return { r, url: `${r.product.url}/` };
  const owner = (await core.send({ type: "auth/current_user" })).id;
  const ingress = await startIngress(() => r.product.url, { user: user ?? owner, dropsPort: true });
  onTestFinished(() => [ingress.stop(), supervisor.stop()]);
  return { r, url: `${ingress.url}/`, addOn: supervisor.addOn };
}

async function visit(url, view) {
  const tab = await openTab({ colorScheme: "light", ...view }, { name: "setup" });
  await tab.page.goto(url);
  return { ...tab, press: (name) => tab.page.getByRole("button", { name, exact: true }).click() };
}

describe.runIf(canControlCore)("set-up", () => {
  test.each([
    { isAddOn: true, language: "he", width: 375 },
    { isAddOn: true, language: "en", width: 1024 },
    { isAddOn: false, language: "he", width: 1024, colorScheme: "dark" },
    { isAddOn: false, language: "en", width: 375 },
  ])("the notification's link and one click ring the phone: %o", async ({ isAddOn, ...view }) => {
    const words = WORDS[view.language];
    const { r, url, addOn } = await install({ isAddOn });
    const link = isAddOn ? `/app/${addOn.slug}` : `${url}#setup`;
    await until(async () => (await r.note("ready"))?.message.includes(`(${link})`), "the first notification");
    expect((await r.note("ready")).message).toMatch(/שום דבר לא יצלצל|nothing will ring/i);
    await untilState(r.id("ready"), "off");
    phones.pushes.length = 0;

    const { page, press, inspect } = await visit(url, view);
    await page.locator("red-alert-area-picker .position").getByText(words.area).waitFor();
    expect(await page.locator(".will-ring").innerText()).toContain("Dana");
    expect(await page.getByRole("checkbox", { name: "Dana" }).isChecked()).toBe(true);
    await inspect("first");
    await press(words.save);

    await page.locator(`[data-device="${PHONE}"][data-result=ok]`).waitFor();
    // A probe, which shows nothing, may come first.
    const push = phones.pushes.find(({ title }) => title);
    expect(push).toMatchObject({ phone: "dana", data: { push: { sound: { critical: 1 } } } });
    expect(`${push.title} ${push.message}`).toMatch(words.push);
    await untilState(r.id("ready"), "on");
    await until(async () => !(await r.note("ready")), "the notification to go");
    expect(await page.locator("red-alert-setup .line.bad").count()).toBe(0);
    await inspect("report");

    const automation = await rest(`config/automation/config/${r.base}_silence`);
    onTestFinished(() => rest(`config/automation/config/${r.base}_silence`, undefined, "DELETE"));
    expect(automation.use_blueprint).toEqual({ path: `${r.base}/silence.yaml`, input: { notify_actions: [PHONE] } });
    const dashboard = await r.core.send({ type: "lovelace/config", url_path: `${r.base.replace("_", "-")}-card` });
    expect(dashboard.views[0].cards).toEqual([{ type: "custom:red-alert-card", sensor_name: r.base }]);
    if (isAddOn) {
      const options = { language: view.language, alarms: [{ phones: [PHONE] }] };
      expect(addOn).toMatchObject({ watchdog: true, ingress_panel: true, options });
    }
    await until(async () => (await readForm(url.slice(0, -1))).extras.length === 0, "nothing left to offer");

    await press(words.end);
    await untilState(r.id("status"), "ok");
    await page.getByRole("button", { name: words.settings }).waitFor();
    await inspect("done");
  });

  test("later the same screen edits areas, places and alarms", async () => {
    const { r, url } = await install({ isAddOn: false, options: { tzofar: false } });
    const { page, press, inspect } = await visit(url, { language: "en", width: 1024 });
    await press("Save and test");
    await press("Done");
    onTestFinished(() => rest(`config/automation/config/${r.base}_silence`, undefined, "DELETE"));
    await press("Settings");
    expect(await page.getByRole("checkbox", { name: /Tzofar/ }).isDisabled()).toBe(true);

    const home = page.locator("[data-setting=city_names]");
    await home.getByRole("button", { name: "Change" }).click();
    await home.getByRole("button", { name: "Pick on the map" }).click();
    await home.locator("canvas[data-markers]").click();
    await home.locator(".results").getByText("Added").waitFor();
    await home.getByRole("searchbox").fill("Bat Yam");
    await home.getByRole("button", { name: /^Add: Bat.Yam/ }).click();
    for (const name of ["kitchen", "hall"]) {
      await page.getByRole("searchbox", { name: /speakers/ }).fill(name);
      await page.getByRole("checkbox", { name, exact: true }).check();
    }

    await page.getByRole("searchbox", { name: /Add a town/ }).fill("Eilat");
    await page.getByRole("button", { name: "Add: Eilat", exact: true }).click();
    const name = page.locator("[data-place]").getByRole("textbox", { name: "Name" });
    await name.fill("home");
    await name.blur();
    expect(await name.inputValue()).toBe("Eilat");
    await name.fill("Paren");
    // Each new state draws the form again, which must not erase what is half typed.
    r.feed.live = siren(["דימונה"]);
    await until(() => page.locator("red-alert-setup").evaluate(({ state }) => state.map.groups.length > 0));
    await name.pressSequentially("ts");
    expect(await page.locator("red-alert-timeline").count()).toBe(0);
    await inspect("later");
    await press("Save");

    await untilState(r.id("parents_status"), "ok");
    await until(async () => `${(await stateOf(r.id("status"))).attributes.watched}` === `${HOME},בת ים`);
    expect((await readForm(r.product.url)).settings.alarms).toMatchObject([
      { phones: [PHONE], speakers: ["media_player.kitchen"], lights: ["light.hall"], voice: "tts.voice" },
      { place: "Parents", phones: [PHONE], quiet_when_away: true },
    ]);
    await untilState(r.id("ready"), "on");
    for (const language of ["he", "ru", "ar"]) {
      const other = await visit(`${url}#setup`, { language, width: 375 });
      await other.page.locator("[data-place] .chips li").waitFor();
      await other.inspect("later");
    }

    await press("Settings");
    await press("Remove this place");
    await page.getByRole("combobox", { name: "Dana" }).selectOption("Lives elsewhere");
    await press("Save");
    await until(async () => !(await stateOf(r.id("parents_status"))), "the place's sensor to go");
    expect((await readForm(r.product.url)).settings.alarms).toHaveLength(1);
    const warned = async () => (await rest(`config/automation/config/${r.base}_silence`)).use_blueprint.input;
    await until(async () => (await warned()).notify_actions.length === 0, "the warning to follow the phones");
  });

  test("someone who is no administrator gets the page without the set-up", async () => {
    const core = await listenToCore();
    const { user } = await core.send({ type: "config/auth/create", name: "Child", group_ids: ["system-users"] });
    const { url } = await install({ isAddOn: true, user: user.id });
    const tab = await openTab({ language: "en", colorScheme: "light", width: 375 });
    const offer = tab.page.waitForResponse(/api\/setup$/);
    await tab.page.goto(`${url}#setup`);
    expect(await (await offer).json()).toMatchObject({ mayChange: false });
    await tab.markers((count) => count === 0);
    expect(await tab.page.locator("red-alert-setup, button.settings, red-alert-test-buttons").count()).toBe(0);
  });
});
