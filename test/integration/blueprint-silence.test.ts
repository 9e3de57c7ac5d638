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
    for (const id of ["first", "second"]) await phones.add(id, "android");
  });
  const pushesTo = (id) => phones.pushes.filter(({ phone }) => phone === id);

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

  test("stays quiet through an alert, fires once the add-on is killed, and is taken back", async () => {
    const r = await withBlueprints();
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
