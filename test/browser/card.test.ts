import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { control, rest } from "../support/core.ts";
import { dashboardWith } from "../support/frontend.ts";
import { HOME, INFILTRATION, payload, siren } from "../support/messages.ts";
import { canControlCore, uniqueName } from "../support/rig.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { ALL_VIEWS, endAlert, expectMarkupAsText, goThroughEveryState, MARKUP, OPTIONS, VIEWS } from "./tabs.ts";

async function tokenOfNonAdministrator(core) {
  const [username, password, client_id] = [uniqueName(), "password", `${process.env.HA_URL}/`];
  const { user } = await core.send({ type: "config/auth/create", name: username, group_ids: ["system-users"] });
  await core.send({ type: "config/auth_provider/homeassistant/create", user_id: user.id, username, password });
  const post = async (path, body) =>
    (await fetch(`${process.env.HA_URL}/auth/${path}`, { method: "POST", body })).json();
  const { flow_id } = await post(
    "login_flow",
    JSON.stringify({ client_id, handler: ["homeassistant", null], redirect_uri: client_id }),
  );
  const { result: code } = await post(`login_flow/${flow_id}`, JSON.stringify({ client_id, username, password }));
  return (await post("token", new URLSearchParams({ client_id, grant_type: "authorization_code", code }))).access_token;
}

describe.runIf(canControlCore)("in the real frontend", () => {
  test("the card shows every state to a user who is no administrator, with no configuration", {
    timeout: 800_000,
  }, async () => {
    const r = await installCard({ ...OPTIONS, sensor_name: "red_alert" });
    const [url, token] = [await dashboardWith({}), await tokenOfNonAdministrator(r.core)];
    const tabs = [];
    for (const view of ALL_VIEWS) tabs.push(await openDashboard(url, view, token));
    await goThroughEveryState(r, tabs, "silent", 120_000);
    expect(await tabs.at(-1).page.locator("red-alert-card ha-card").getAttribute("dir")).toBe("rtl");
  });

  test("it follows a place, shows markup as text, and warns when the connection is lost", async () => {
    const r = await installCard({ places: [{ name: MARKUP, city_names: [HOME, MARKUP] }], city_names: ["אילת"] });
    const tab = await openDashboard(
      await dashboardWith({ sensor_name: r.base, place: MARKUP, show_map: false }, { type: "masonry" }),
      VIEWS[1],
    );
    await tab.banner("quiet");
    r.feed.live = siren([MARKUP, HOME], { title: MARKUP });
    await expectMarkupAsText(tab);
    expect(await tab.page.locator("canvas").count()).toBe(0);
    await r.polled();
    await rest(`events/${r.base}_command`, { action: "clear" });
    await tab.banner("cleared");
    await control("core", "stop");
    await tab.banner("offline").finally(() => control("core", "start"));
    await tab.banner("cleared");
  });

  test("a place that follows one threat shows no all-clear while another's alert stands", async () => {
    const r = await installCard({ places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] });
    const tab = await openDashboard(await dashboardWith({ sensor_name: r.base, place: "p" }), VIEWS[1]);
    for (const message of [siren([HOME]), payload(13, INFILTRATION, [HOME])]) {
      r.feed.live = message;
      await r.polled();
    }
    await endAlert(r, [HOME]);
    await tab.banner("other_threat");
    await tab.inspect("other-threat");
    await endAlert(r, [HOME], `${INFILTRATION} - החשש הוסר`);
    await tab.banner("all_clear");
  });

  test("it does not look calm with a map file that cannot be written, or with its status hidden and no add-on", async () => {
    const r = await installCard({});
    const tab = await openDashboard(await dashboardWith({ sensor_name: r.base, show_status: false }), VIEWS[0]);
    await tab.page.getByText("None recorded").waitFor();
    const file = join(r.product.wwwDir, `${r.base}_map.json`);
    rmSync(file);
    mkdirSync(file);
    r.feed.live = siren([HOME]);
    for (const part of ["list", "map"]) await tab.page.getByText(`The ${part} is not up to date`).waitFor();
    rmSync(file, { recursive: true });
    await tab.markers((count) => count === 1);
    expect(await tab.page.getByText("not up to date").count()).toBe(0);
    await r.product.stop();
    await tab.page.locator("[data-warning=silent]").waitFor();
  });

  test("the picker finds it in Hebrew, and its editor opens filled in, with the places to choose from", async () => {
    const r = await installCard({ places: [{ name: "Parents", city_names: [HOME] }] });
    const url = await dashboardWith({ sensor_name: r.base }, { type: "masonry" });
    const tab = await openDashboard(`${url}?edit=1`, VIEWS[0]);
    const { page } = tab;
    await tab.banner("quiet");
    await page.getByRole("button", { name: "Add card" }).click();
    await page.getByRole("tab", { name: "By card" }).click();
    const picker = page.locator("hui-card-picker");
    await picker.locator("input").first().fill("צבע אדום");
    await picker.locator(".card", { hasText: "Red Alert" }).locator(".overlay").click();
    const editor = page.locator("hui-form-editor");
    await editor.locator("ha-selector-select").waitFor();
    const inputs = () =>
      editor
        .locator("input")
        .evaluateAll((all) => all.map((one) => (one.type === "checkbox" ? one.checked : one.value)));
    // Entities of earlier tests are still in this Core, so the name may be one of theirs.
    const expected = [expect.stringMatching(/^(red_alert|t\d+_\d+)$/), true, true, true, false];
    await expect.poll(inputs, { timeout: 30_000 }).toEqual(expected);
    await editor.locator("ha-selector-select").click();
    await editor.getByText("Parents", { exact: true }).filter({ visible: true }).click();
    await page.locator("hui-dialog-edit-card red-alert-card").getByText("Parents").first().waitFor();
  });

  test("it is suggested for our entities and no others, with the place of a status", async () => {
    const r = await installCard({ places: [{ name: "Parents", city_names: [HOME] }] });
    const tab = await openDashboard(await dashboardWith({ sensor_name: r.base, place: "parents" }), VIEWS[0]);
    await tab.banner("quiet");
    const suggestion = (id) =>
      tab.page.evaluate((entityId) => {
        const entry = window.customCards.find(({ type }) => type === "red-alert-card");
        return entry.getEntitySuggestion(document.querySelector("home-assistant").hass, entityId);
      }, id);
    const card = { type: "custom:red-alert-card", sensor_name: r.base };
    expect(await suggestion(r.id())).toMatchObject({ config: { ...card, place: "home" } });
    expect(await suggestion(r.id("parents_status"))).toMatchObject({ config: { ...card, place: "Parents" } });
    expect(await suggestion("zone.home")).toBeNull();
  });
});
