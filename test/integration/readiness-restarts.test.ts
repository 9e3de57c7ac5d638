import { describe, expect, test } from "vitest";
import { control, rest, stateOf, untilState } from "../support/core.ts";
import { IDLE, status } from "../support/feed.ts";
import { HOME, siren } from "../support/messages.ts";
import { SERVED, untilProblems } from "../support/readiness.ts";
import { addAutomation, canControlCore, coreRig, listenToCore } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const alarms = [{ lights: ["light.hall"], speakers: ["media_player.kitchen"] }];

/** The page has its list of devices once this run's first check is complete. */
const untilChecked = (r) => until(async () => (await r.product.state()).readiness.reach.length > 0, "a check");

describe.runIf(canControlCore)("in the real Core", () => {
  test("it never goes off at a start, in an alert or over a restart, and does while blind", async () => {
    const r = await coreRig({ alarms }, SERVED);
    await untilProblems(r);
    r.feed.live = siren([HOME]);
    await untilState("light.hall", "on");
    for (const signal of ["SIGKILL", "SIGTERM"]) {
      await r.restart(signal);
      await untilChecked(r);
    }
    await untilProblems(r);
    expect(r.flips(r.id("ready"))).toEqual(["unknown", "on", "unavailable", "on"]);

    r.feed.live = status(403);
    await untilProblems(r, /התרעות אינן מתקבלות/, 60_000);
    r.feed.live = IDLE;
    await untilProblems(r);
  });

  test("through discovery it has its problems too, and an automation on the topic counts", async () => {
    const r = await coreRig({ mqtt_url: process.env.MQTT_URL, mqtt_discovery: true, mqtt: true, language: "ar" });
    await untilProblems(r, /لن يرنّ شيء/);
    expect((await r.core.send({ type: "config/entity_registry/get", entity_id: r.id("ready") })).platform).toBe("mqtt");
    await addAutomation({ triggers: [{ trigger: "mqtt", topic: `home/${r.base}/event` }], actions: [{ event: "x" }] });
    await untilProblems(r);
  });

  test("a read-only page says nothing of readiness", async () => {
    const r = await coreRig({ places: [{ name: "secret", city_names: ["חולן"] }] }, { args: ["--host", "0.0.0.0"] });
    await untilState(r.id("ready"), "off");
    await rest(`events/${r.base}_command`, { action: "test", type: "alert", place: "secret" });
    await untilState(r.id(), "on");
    const state = await r.product.state();
    expect(state.core).toBe("up");
    expect(JSON.stringify(state)).not.toMatch(/secret|חולן|_ready/);
  });

  test("a restart of Core shows on the page, turns no sensor off, and loses no standing notification", async () => {
    const ready = await coreRig({ alarms }, SERVED);
    const broken = await coreRig({ alarms: [{ lights: ["light.gone"] }] });
    await untilProblems(ready);
    await until(() => broken.note("ready"));
    await control("core", "stop");
    await until(async () => (await ready.product.state()).core === "down");
    expect(await ready.product.entity(ready.id("ready"))).toMatchObject({ state: "off" });
    await control("core", "start");
    const first = await until(() => stateOf(ready.id("ready")));
    const core = await listenToCore();
    await until(async () =>
      (await core.notifications()).some((note) => note.notification_id === `${broken.base}_ready`),
    );
    await until(async () => (await ready.product.entity(ready.id("ready"))).state === "on");
    expect(await stateOf(ready.id("ready"))).toMatchObject({ state: "on", last_changed: first.last_changed });
  });
});
