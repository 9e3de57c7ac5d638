import { beforeAll, describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { automationErrors, withBlueprints } from "../support/blueprints.ts";
import { rest, stateOf } from "../support/core.ts";
import { IDLE, status } from "../support/feed.ts";
import { HOME, preAlert, siren } from "../support/messages.ts";
import { canControlCore } from "../support/rig.ts";
import { until } from "../support/wait.ts";

describe.runIf(canControlCore)("the warning that alerts cannot arrive", () => {
  let phones;
  beforeAll(async () => {
    phones = await startPhones();
    for (const id of ["first", "second", "both", "alarm", "blueprint", "off"]) await phones.add(id, "android");
  });
  const pushesTo = (id) => phones.pushes.filter(({ phone, title }) => phone === id && title);

  test('is tested by "Run actions", in the family\'s language', async () => {
    const r = await withBlueprints({ language: "he" });
    const entity_id = await r.use("silence", { notify_actions: "notify.mobile_app_first" });
    await rest("services/automation/trigger", { entity_id });
    await until(() => pushesTo("first").length === 2);
    expect(pushesTo("first")).toMatchObject([
      { title: "בדיקה: התרעות אינן מתקבלות", message: "זוהי רק בדיקה של האזהרה." },
      { message: "הבדיקה הסתיימה." },
    ]);
    expect(await r.note("silence")).toBeUndefined();
    expect(automationErrors()).toEqual([]);
  });

  test("reaches each phone once, in one wording, from the alarms or from the blueprint", async () => {
    const action = (id) => `notify.mobile_app_${id}`;
    const r = await withBlueprints({ alarms: [{ phones: ["both", "alarm", "off"].map(action) }] });
    const devices = await r.core.send({ type: "config/device_registry/list" });
    const both = devices.find(({ name }) => name === "both").id;
    await r.use("silence", { phones: [both], notify_actions: [action("blueprint")] });
    await rest("services/automation/turn_off", {
      entity_id: await r.use("silence", { notify_actions: [action("off")] }),
    });
    const ids = ["both", "alarm", "blueprint", "off"];
    r.feed.live = status(403);
    await until(() => ids.every((id) => pushesTo(id).length > 0), "the warnings", 100_000);
    r.feed.live = IDLE;
    await until(() => ids.every((id) => pushesTo(id).length > 1), "the recovery", 70_000);
    await r.polled(3);
    const data = { tag: `${r.base}_feed`, ttl: 3_600_000 };
    for (const id of ids) {
      expect(pushesTo(id), id).toMatchObject([
        {
          title: "Alerts cannot arrive",
          message: expect.stringMatching(/^Red Alert cannot reach the alert feed/),
          data,
        },
        { title: "Red Alert is back", message: "Alerts are being received again.", data },
      ]);
    }
    expect(automationErrors()).toEqual([]);
  });

  test("stays quiet through an alert, fires once the add-on is killed, and is taken back", async () => {
    const r = await withBlueprints({
      alarms: [{ phones: ["notify.mobile_app_second"], pre_alerts: false, threats: ["tsunami"] }],
    });
    await r.use("silence", { notify_actions: ["notify.gone", "notify.mobile_app_second"], patience: 1 });
    for (const message of [preAlert([HOME]), siren([HOME])]) await r.play(message);
    // It looks every ten seconds.
    await r.polled(8);
    const titles = () => pushesTo("second").map(({ title }) => title);
    expect(titles()).toEqual([]);
    await r.product.stop("SIGKILL");
    expect((await until(() => r.note("silence"), "the warning", 130_000)).message).toMatch(/^Red Alert is not running/);
    r.feed.live = status(403);
    await r.restart();
    await until(async () => (await stateOf(r.id("feed"))).attributes.script_status === "initializing");
    await r.polled();
    expect(titles()).toEqual(["Alerts cannot arrive"]);
    r.feed.live = IDLE;
    await until(() => titles().length === 2, "the recovery", 70_000);
    expect(titles()).toEqual(["Alerts cannot arrive", "Red Alert is back"]);
    await until(async () => !(await r.note("silence")));
  });
});
