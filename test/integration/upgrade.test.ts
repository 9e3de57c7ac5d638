import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { BLUEPRINTS, withBlueprints } from "../support/blueprints.ts";
import { rest, stateOf } from "../support/core.ts";
import { AIRCRAFT, allClear, HOME, payload, preAlert, siren } from "../support/messages.ts";
import { MAIN, scratch } from "../support/product.ts";
import { buildReleased } from "../support/released.ts";
import { addAutomation, canControlCore } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const dir = scratch();
let released;
let phones;

async function upgrade(r, changes = {}) {
  await r.restart("SIGTERM", changes, { main: MAIN });
  await until(() => r.product.log.includes("Connected to Home Assistant"));
  await r.polled();
}

const isUpdated = (r, name) => r.text(name).includes("blueprint_checksum");
const attribute = async (id, name) => (await stateOf(id)).attributes[name];
const pushesTo = (phone) => phones.pushes.filter((push) => push.phone === phone && push.message !== "TTS");

describe.runIf(canControlCore)("an installation of 1.0.0", () => {
  beforeAll(async () => {
    [released, phones] = await Promise.all([buildReleased(dir), startPhones()]);
    for (const id of ["pixel", "edited", "controlled"]) await phones.add(id, "android");
  });
  afterAll(() => rmSync(dir, { recursive: true }));

  test("is upgraded in mid-alert, and nothing is lost, repeated or renamed", async () => {
    const r = await withBlueprints({}, { main: released });
    const done = await r.core.collect(`${r.base}_did`);
    const did = [{ event: `${r.base}_did`, event_data: { what: "{{ phase }}" } }];
    const devices = await r.core.send({ type: "config/device_registry/list" });
    await rest("services/light/turn_on", { entity_id: "light.hall", brightness: 40, rgb_color: [0, 0, 255] });
    const alarms = [
      await r.use("phone", { phones: [devices.find(({ name }) => name === "pixel").id], with_map: false }),
      await r.use("speaker", { speakers: ["media_player.kitchen"], voice: "tts.voice", times: 1 }),
      await r.use("lights", { lights: ["light.hall"], flashes: 1 }),
    ];
    await r.use("actions", { on_pre_alert: did, on_alert: did, on_all_clear: did });
    await r.use("silence", { notify_actions: ["notify.mobile_app_pixel"] });
    const names = async () =>
      (await rest("states"))
        .filter(({ entity_id }) => entity_id.includes(r.base) || entity_id.startsWith("automation."))
        .filter(({ entity_id }) => !entity_id.startsWith("scene."))
        .map(({ entity_id, attributes }) => `${entity_id} ${attributes.friendly_name}`);
    const colour = async () => `${await attribute("light.hall", "rgb_color")}`;
    const volume = () => attribute("media_player.kitchen", "volume_level");
    const counts = () => [pushesTo("pixel").length, r.calls("tts", "speak").length, done.length];

    for (const message of [preAlert([HOME]), siren([HOME])]) await r.play(message);
    await until(async () => (await colour()) === "255,255,255" && (await volume()) === 0.8);
    const before = await names();
    await upgrade(r);
    await r.polled(5);
    expect(counts()).toEqual([2, 2, 2]);

    await r.play(payload(6, AIRCRAFT, [HOME]));
    await r.play(allClear([HOME]));
    await until(() => BLUEPRINTS.every((name) => isUpdated(r, name)), "the new blueprints");
    await r.rings(...alarms);
    await until(async () => (await volume()) === 0.05, "the volume to be put back");
    expect(await stateOf("light.hall")).toMatchObject({ attributes: { brightness: 40, rgb_color: [0, 0, 255] } });
    expect(done.map(({ what }) => what)).toEqual(["pre_alert", "alert", "alert", "all_clear"]);
    expect(counts()).toEqual([4, 4, 4]);
    expect(pushesTo("pixel").at(-1).message).toMatch(/^You may come out/);
    expect(r.flips(r.id("status")).slice(-3)).toEqual(["pre_alert", "alert", "ok"]);
    expect(await names()).toEqual(expect.arrayContaining(before));

    // From now on the add-on rings the same devices.
    await r.play(siren([HOME]));
    await until(async () => r.calls("tts", "speak").length === 5 && (await colour()) === "255,255,255");
    expect(counts()).toEqual([5, 5, 5]);
    expect(pushesTo("pixel").at(-1).data.actions).toHaveLength(1);
  });

  test("whose saved state is lost has its untouched blueprints updated, and what the user changed keeps working", async () => {
    // The name is also a word of the blueprints' own text.
    const r = await withBlueprints({ sensor_name: "alert" }, { main: released });
    const forms = await Promise.all(BLUEPRINTS.map(r.form));
    const input = (phone) => ({ notify_actions: [`notify.mobile_app_${phone}`], with_map: false });
    const { substituted_config } = await r.core.send({
      type: "blueprint/substitute",
      domain: "automation",
      path: "alert/phone.yaml",
      input: input("controlled"),
    });
    await addAutomation(substituted_config);
    await r.use("phone", input("edited"));
    appendFileSync(r.file("phone"), "trace:\n  stored_traces: 20\n");
    const loseState = async () => {
      await r.product.stop();
      rmSync(join(r.product.dataDir, "state.json"));
    };

    await loseState();
    await upgrade(r);
    const untouched = BLUEPRINTS.filter((name) => name !== "phone");
    await until(() => untouched.every((name) => isUpdated(r, name)), "the new blueprints");
    expect(r.product.log).toContain("phone.yaml may have been edited");
    const meaning = (form) => Object.entries(form.input).map(([name, i]) => [name, i.default, i.selector]);
    expect((await Promise.all(BLUEPRINTS.map(r.form))).map(meaning)).toEqual(forms.map(meaning));

    for (const message of [siren([HOME]), allClear([HOME])]) await r.play(message);
    await until(() => pushesTo("edited").length === 2 && pushesTo("controlled").length === 2);

    await loseState();
    await upgrade(r, { language: "he" });
    await until(async () => (await r.form("speaker")).input.speakers.name === "רמקולים", "the form in Hebrew");
    expect(isUpdated(r, "phone")).toBe(false);
  });
});
