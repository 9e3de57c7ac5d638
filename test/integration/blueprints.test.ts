import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { rest, stateOf, untilState } from "../support/core.ts";
import { IDLE, status } from "../support/feed.ts";
import { issue } from "../support/issue.ts";
import { AIRCRAFT, AWAY, allClear, END, HOME, payload, preAlert, ROCKETS, siren } from "../support/messages.ts";
import { addAutomation, addPackage, canControlCore, coreRig } from "../support/rig.ts";
import { sleep, until } from "../support/wait.ts";

async function withBlueprints(options = {}) {
  const r = await coreRig({ dashboard: true, language: "en", ...options }, { www: join(process.env.HA_CONFIG, "www") });
  const installed = async () =>
    Object.keys(await r.core.send({ type: "blueprint/list", domain: "automation" })).filter((path) =>
      path.startsWith(`${r.base}/`),
    );
  await until(async () => (await installed()).length === 5, "the five blueprints");
  const all = await r.core.collect("call_service");
  return Object.assign(r, {
    use: (name, input) => addAutomation({ use_blueprint: { path: `${r.base}/${name}.yaml`, input } }),
    calls: (domain, service) =>
      all.filter((call) => call.domain === domain && call.service === service).map((call) => call.service_data),
    async play(message) {
      const before = r.events.length;
      await issue(r.feed, message);
      await until(() => r.events.length > before, `the event of ${message.title}`);
    },
  });
}

describe.runIf(canControlCore)("in the real Core", () => {
  beforeAll(() => addPackage("pixel", { notify: [{ platform: "group", name: "mobile_app_pixel_9", services: [] }] }));

  test("the phone gets a critical notification that each phase replaces, and the map afterwards", async () => {
    const r = await withBlueprints();
    const device = { name: "Pixel 9", identifiers: ["pixel"] };
    await rest("services/mqtt/publish", {
      topic: "homeassistant/sensor/pixel/config",
      payload: JSON.stringify({ state_topic: "x", unique_id: "pixel", device }),
    });
    const phone = await until(async () =>
      (await r.core.send({ type: "config/device_registry/list" })).find(({ name }) => name === device.name),
    );
    await r.use("phone", { phones: [phone.id], notify_actions: ["notify.a_phone_that_is_gone"] });
    const sent = () => r.calls("notify", "mobile_app_pixel_9");
    for (const [message, count] of [
      [preAlert([HOME]), 2],
      [siren([HOME]), 4],
      [allClear([HOME]), 5],
    ]) {
      await r.play(message);
      await until(() => sent().length === count, `${count} notifications`);
    }
    const [warning, , alarm, map, end] = sent();
    expect(warning.message).toBe("Get ready to take shelter. Sirens are expected in Holon.");
    expect(alarm).toMatchObject({
      message: "Take shelter within 90 seconds. Rocket and missile fire in Holon.",
      data: {
        tag: warning.data.tag,
        ttl: 0,
        priority: "high",
        channel: "alarm_stream",
        push: { sound: { critical: 1 } },
      },
    });
    expect(alarm.data.image).toBeUndefined();
    expect((await fetch(process.env.HA_URL + map.data.image)).headers.get("content-type")).toBe("image/png");
    expect(end).toMatchObject({ message: "You may come out. All clear in Holon.", data: { tag: warning.data.tag } });
    expect(end.data.push.sound).toBeUndefined();
  });

  test("the speaker says each phase", async () => {
    const r = await withBlueprints();
    await r.use("speaker", { speakers: ["media_player.kitchen"], voice: "tts.voice", times: 1 });
    for (const message of [preAlert([HOME]), siren([AWAY]), siren([HOME]), allClear([HOME])]) await r.play(message);
    await until(() => r.calls("tts", "speak").length >= 3);
    expect(r.calls("tts", "speak").map(({ message }) => message.split(".")[0])).toEqual([
      "Get ready to take shelter",
      "Take shelter within 90 seconds",
      "You may come out",
    ]);
    expect(r.calls("tts", "speak")[0]).toMatchObject({
      entity_id: ["tts.voice"],
      media_player_entity_id: ["media_player.kitchen"],
    });
    expect(r.calls("media_player", "volume_set").map((call) => call.volume_level)).toEqual([0.8, 0.8]);
  });

  test("the lights flash, and are put back as they were before the pre-alert", async () => {
    const r = await withBlueprints();
    await rest("services/light/turn_on", { entity_id: "light.hall", brightness: 40, rgb_color: [0, 0, 255] });
    await r.use("lights", { lights: ["light.hall"], flashes: 2 });
    const colour = async () => (await stateOf("light.hall")).attributes.rgb_color?.join();
    await r.play(preAlert([HOME]));
    await until(async () => (await colour()) === "255,160,0");
    await r.play(siren([HOME]));
    await until(async () => (await colour()) === "255,255,255");
    expect(r.calls("light", "turn_off")).toHaveLength(2);
    await r.play(allClear([HOME]));
    await until(() => r.calls("scene", "delete").length > 0);
    expect(await stateOf("light.hall")).toMatchObject({
      state: "on",
      attributes: { brightness: 40, rgb_color: [0, 0, 255] },
    });
    expect([r.calls("scene", "create").length, r.calls("scene", "delete").length]).toEqual([1, 1]);
  });

  test("a siren interrupts a pre-alert's actions and never the reverse; place, threats and tests are chosen", async () => {
    const r = await withBlueprints({ places: [{ name: "Parents", city_names: [AWAY] }] });
    const done = await r.core.collect(`${r.base}_did`);
    const did = (what) => ({ event: `${r.base}_did`, event_data: { what } });
    await r.use("actions", {
      place: "parents",
      threats: ["rockets"],
      include_tests: false,
      on_pre_alert: [did("pre"), { delay: 60 }, did("pre finished")],
      on_alert: [did("siren {{ news.cities[0] }}"), { delay: 4 }, did("siren finished")],
      on_all_clear: [did("clear")],
      on_lapse: [did("lapse")],
    });
    await rest(`events/${r.base}_command`, { action: "test", type: "alert", place: "Parents" });
    await untilState(r.id("parents_status"), "alert");
    for (const message of [siren([HOME]), preAlert([AWAY]), siren([AWAY]), preAlert([AWAY])]) await r.play(message);
    await until(() => done.length === 3);
    for (const message of [
      payload(6, AIRCRAFT, [AWAY]),
      payload(10, `${AIRCRAFT} - ${END}`, [AWAY]),
      allClear([AWAY]),
      siren([AWAY]),
    ])
      await r.play(message);
    await rest(`events/${r.base}_command`, { action: "clear" });
    await until(() => done.at(-1).what === "lapse");
    expect(done.map(({ what }) => what)).toEqual([
      "pre",
      `siren ${AWAY}`,
      "siren finished",
      "clear",
      `siren ${AWAY}`,
      "lapse",
    ]);
  });

  test("a pre-alert is not swallowed by a siren that the automation did not act on", async () => {
    const r = await withBlueprints();
    await r.use("speaker", { speakers: ["media_player.kitchen"], voice: "tts.voice", threats: ["rockets"] });
    for (const message of [payload(6, AIRCRAFT, [HOME]), preAlert([HOME])]) await r.play(message);
    await until(() => r.calls("tts", "speak").length > 0);
    expect(r.calls("tts", "speak").map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Stay in the shelter.*Sirens are expected.*still in force/),
    ]);
  });

  test("actions that began on a siren get their end under any threat's name, and no end without a beginning", async () => {
    const r = await withBlueprints();
    const done = await r.core.collect(`${r.base}_did`);
    const did = [{ event: `${r.base}_did`, event_data: { what: "{{ phase }}" } }];
    await r.use("actions", { threats: ["rockets"], on_alert: did, on_all_clear: did });
    const over = (title) => payload(10, `${title} - ${END}`, [HOME]);
    for (const message of [
      payload(6, AIRCRAFT, [HOME]),
      over(AIRCRAFT),
      siren([HOME]),
      payload(6, AIRCRAFT, [HOME]),
      over(ROCKETS),
      over(AIRCRAFT),
    ])
      await r.play(message);
    await until(() => done.length >= 2);
    expect(done.map(({ what }) => what)).toEqual(["alert", "all_clear"]);
  });

  test("clearing my status stops the speaker's repeats, and says nothing", async () => {
    const r = await withBlueprints();
    const id = await r.use("speaker", { speakers: ["media_player.kitchen"], voice: "tts.voice", times: 10 });
    await rest(`events/${r.base}_command`, { action: "test", type: "alert" });
    await until(() => r.calls("tts", "speak").length > 0);
    await rest(`events/${r.base}_command`, { action: "clear" });
    await until(async () => (await stateOf(`automation.${id}`)).attributes.current === 0);
    expect(r.calls("tts", "speak")).toHaveLength(1);
  });

  test("the silence warning stays quiet through an alert, fires once the add-on is killed, and is taken back", async () => {
    const r = await withBlueprints();
    await r.use("silence", { notify_actions: ["notify.gone", "notify.mobile_app_pixel_9"], patience: 1 });
    for (const message of [preAlert([HOME]), siren([HOME]), allClear([HOME])]) await r.play(message);
    await sleep(6000);
    const titles = () => r.calls("notify", "mobile_app_pixel_9").map(({ title }) => title);
    expect(titles()).toEqual([]);
    await r.product.stop("SIGKILL");
    expect((await until(() => r.note("silence"), "the warning", 130_000)).message).toContain("not running");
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

  test("an update replaces an untouched blueprint and leaves an edited one", async () => {
    const r = await withBlueprints();
    await r.polled();
    await r.product.stop();
    const statePath = join(r.product.dataDir, "state.json");
    writeFileSync(
      statePath,
      readFileSync(statePath, "utf8").replace(/"shipped":"\w+"/g, '"shipped":"an-older-version"'),
    );
    const edited = join(process.env.HA_CONFIG, "blueprints/automation", r.base, "lights.yaml");
    appendFileSync(edited, "# mine\n");
    await r.restart();
    await until(() => readFileSync(statePath, "utf8").match(/an-older-version/g).length === 1);
    expect(readFileSync(edited, "utf8")).toContain("# mine");
    expect(r.product.log).toContain("lights.yaml may have been edited");
  });
});
