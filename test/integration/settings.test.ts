import { expect, onTestFinished, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { stateOf, untilState } from "../support/core.ts";
import { HOME, siren } from "../support/messages.ts";
import { canControlCore, coreRig } from "../support/rig.ts";
import { readForm, saveSettings } from "../support/settings.ts";
import { startIngress, startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";

const phones = await startPhones();
await phones.add("settings", "ios");
const alarms = [{ phones: ["notify.mobile_app_settings"] }];
const place = (name, area) => ({ name, city_names: [area] });

test.each([
  ["REST", {}],
  ["MQTT discovery", { mqtt_discovery: true, mqtt_url: process.env.MQTT_URL }],
])(
  "over %s, saves in mid-alert make no blip, and no siren is lost or repeated",
  async (_, options) => {
    const r = await coreRig({ ...options, timer: 600 });
    const [first, ...areas] = ["בת ים", "אזור", "יבנה", "לוד", "רמלה"];
    const places = areas.map((area, at) => place(`p${at}`, area));
    await saveSettings(r.product.url, { alarms, places: [...places, place("gone", first)] });
    await untilState(r.id("gone_status"), "ok");
    await saveSettings(r.product.url, { places });
    await until(async () => !(await stateOf(r.id("gone_status"))), "the deleted place's sensor to go");
    await until(async () => (await stateOf(r.id("ready"))).attributes.problems.length === areas.length);

    phones.pushes.length = 0;
    r.changes.length = 0;
    // Saves follow one another with no pause, so these sirens come while features are being restarted.
    let isSaving = true;
    const saving = (async () => {
      for (let turn = 0; isSaving; turn++)
        expect((await saveSettings(r.product.url, { language: turn % 2 ? "he" : "en" })).status).toBe(200);
    })();
    for (const [at, area] of [HOME, ...areas].entries()) {
      r.feed.live = siren([area]);
      await until(() => r.cityEvents.length > at, `the siren in ${area}`);
    }
    isSaving = false;
    await saving;
    await r.polled(3);

    expect(r.cityEvents.map(({ place }) => place)).toEqual(["home", "p0", "p1", "p2", "p3"]);
    expect(r.events.map(({ cities }) => cities[0])).toEqual([HOME, ...areas]);
    expect(phones.pushes).toHaveLength(1);
    const flips = ["", "city", "status", "feed", "ready"].map((name) => r.flips(r.id(name)));
    expect(flips).toEqual([["on"], ["on"], ["alert"], [], []]);
    const feedChanges = r.changes.filter(({ entity_id }) => entity_id === r.id("feed"));
    expect(feedChanges.filter(({ new_state }) => new_state.attributes.script_status !== "running")).toEqual([]);
    expect(r.product.log.match(/Connected to Home Assistant/g)).toHaveLength(1);
  },
  120_000,
);

test("a place that is added under a siren is told of it once, and its new alarm rings", async () => {
  const r = await coreRig();
  r.feed.live = siren(["בת ים"]);
  await until(() => r.events.length > 0);
  phones.pushes.length = 0;
  const aunt = place("aunt", "בת ים");
  await saveSettings(r.product.url, {
    places: [place("calm", "אילת"), aunt],
    alarms: [{ ...alarms[0], place: "aunt" }],
  });
  await untilState(r.id("aunt_status"), "alert");
  await until(() => phones.pushes.length > 0, "the phone to ring");
  // She moves up the list, into the position of a place that had no siren.
  await saveSettings(r.product.url, { places: [aunt] });
  await r.polled(3);
  expect([r.cityEvents.map(({ place }) => place), r.events.length, phones.pushes.length]).toEqual([["aunt"], 1, 1]);
});

test.runIf(canControlCore)(
  "an add-on runs with bad options, and only an administrator can mend them or act",
  async () => {
    const options = {
      language: "en",
      city_names: [HOME],
      mqtt_url: "mqtt://me:hunter2@127.0.0.1:1883",
      places: [{ name: "car", entity: "my phone" }, place("parents", "בת ים")],
    };
    const supervisor = await startSupervisor({ options });
    const r = await coreRig(options, { env: supervisor.env });
    expect((await until(() => r.note("options"))).message).toContain("my phone");
    await untilState(r.id("parents_status"), "ok");
    await until(async () => `${(await stateOf(r.id("ready"))).attributes.problems}`.includes("my phone"));

    const { id: admin, name } = await r.core.send({ type: "auth/current_user" });
    const { user } = await r.core.send({ type: "config/auth/create", name: "Child", group_ids: ["system-users"] });
    const pageOf = async (options) => {
      const ingress = await startIngress(() => r.product.url, options);
      onTestFinished(ingress.stop);
      return ingress.url;
    };
    onTestFinished(supervisor.stop);
    const mended = { places: [place("parents", "בת ים")], alarms };
    const act = async (url, path, claim) => {
      const headers = { "content-type": "application/json", ...claim };
      return (await fetch(`${url}/api/${path}`, { method: "POST", headers, body: '{"action": "clear"}' })).status;
    };
    const before = structuredClone(supervisor.addOn.options);
    for (const who of [user.id, "nobody", undefined]) {
      const url = await pageOf({ user: who });
      const claim = { "x-remote-user-id": admin };
      expect(await saveSettings(url, mended, claim)).toMatchObject({ status: 403, reason: "not_admin" });
      expect(await readForm(url)).not.toHaveProperty("settings");
      for (const path of ["command", "test-alarms"]) expect(await act(url, path, claim)).toBe(403);
    }
    const url = await pageOf({ user: admin, dropsPort: true });
    expect((await saveSettings(url, mended, { origin: "http://other.example:8123" })).status).toBe(403);
    expect(r.product.log).not.toContain("cleared by hand");
    expect(await act(url, "command")).toBe(200);
    await until(() => r.product.log.includes(`${name} used the page: /api/command {"action":"clear"}`));
    supervisor.addOn.refuses = true;
    const refused = await saveSettings(url, mended);
    const form = await readForm(url);
    expect([refused.status, form.settings.places.length, supervisor.addOn.options]).toEqual([503, 2, before]);
    expect(JSON.stringify([refused, form, r.product.log])).not.toContain("hunter2");

    supervisor.addOn.refuses = false;
    // An edit in the Configuration tab, which the running add-on has not seen.
    supervisor.addOn.options.timer = 200;
    expect((await saveSettings(url, mended)).status).toBe(200);
    expect(supervisor.addOn.options).toMatchObject({ ...options, ...mended, timer: 200 });
    await until(async () => !(await r.note("options")), "the notification to go");
  },
);
