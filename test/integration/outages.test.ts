import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { listenToBroker } from "../support/broker.ts";
import { control, homeAssistantEnv, rest, stateOf, untilState } from "../support/core.ts";
import { IDLE, stoppedFeed } from "../support/feed.ts";
import { issue } from "../support/issue.ts";
import { AWAY, allClear, HOME, siren } from "../support/messages.ts";
import { startProduct } from "../support/product.ts";
import { canControlCore, coreRig, rig, uniqueName } from "../support/rig.ts";
import { sleep, until } from "../support/wait.ts";
import { witness } from "../support/witness.ts";

const MQTT = { mqtt: true, mqtt_url: process.env.MQTT_URL };
const lines = (log, pattern) => log.split("\n").filter((line) => pattern.test(line));
const saved = (r) => JSON.parse(readFileSync(join(r.product.dataDir, "state.json"), "utf8"));

function freeze(part) {
  const pid = Number(readFileSync(join(process.env.HA_CONFIG, `${part}.pid`), "utf8"));
  const thaw = () => process.kill(pid, "SIGCONT");
  process.kill(pid, "SIGSTOP");
  onTestFinished(thaw);
  return thaw;
}

test.each(["SIGTERM", "SIGKILL"])(
  "after %s in mid-alert it comes back on, with no blip, no second event and one row",
  async (signal) => {
    const r = await coreRig({ ...MQTT, timer: 8 });
    const messages = await listenToBroker(`home/${r.base}/event`);
    r.feed.live = siren([HOME]);
    await until(
      () =>
        saved(r).engine.window &&
        ["undeliveredEvents", "undeliveredMqtt"].every((part) => saved(r).memory[part].length === 0),
    );
    await r.restart(signal);
    await r.polled(3);
    expect((await stateOf(r.id())).attributes.script_status).toBe("running");
    r.feed.live = IDLE;
    await untilState(r.id(), "off");
    await r.product.stop();
    expect((await untilState(r.id("feed"), "off")).attributes.script_status).toBe("terminated");
    for (const suffix of ["", "city", "city_active_alert"]) expect(r.flips(r.id(suffix))).toEqual(["off", "on", "off"]);
    expect(r.flips(r.id("status"))).toEqual(["ok", "alert"]);
    expect([r.events.length, r.cityEvents.length, messages.length]).toEqual([1, 1, 1]);
    expect(
      readFileSync(join(r.product.wwwDir, `${r.base}_history.csv`), "utf8")
        .trim()
        .split("\n"),
    ).toHaveLength(2);
  },
);

test("an all-clear that waited through a restart is not told before the feed, which has a new siren", async () => {
  const r = await coreRig();
  await r.product.stop();
  const gone = await stoppedFeed();
  const cutOff = await startProduct(r.feed, {
    dir: r.product.dir,
    options: { sensor_name: r.base, city_names: [HOME], dashboard: false },
    env: { ...homeAssistantEnv(), HA_URL: `http://127.0.0.1:${gone.port}` },
  });
  for (const payload of [siren([HOME]), allClear([HOME])]) await issue(r.feed, payload);
  await cutOff.stop();
  const again = JSON.stringify(siren([HOME]));
  r.feed.live = (_request, response) => setTimeout(() => response.end(again), 3000);
  await r.restart();
  await until(() => /Dropped.* all_clear .*no longer true/.test(r.product.log));
  await until(() => r.cityEvents.length > 0);
  expect(r.cityEvents.map(({ type }) => type)).toEqual(["alert"]);
});

test("a siren that begins while the add-on is away, after the last has timed out, turns my sensors on anew", async () => {
  const r = await coreRig({ timer: 2 });
  r.feed.live = siren([HOME]);
  await untilState(r.id("city_active_alert"), "on");
  await r.product.stop();
  await sleep(2500);
  r.feed.live = siren([HOME]);
  await r.restart();
  await until(() => r.flips(r.id("city_active_alert")).length === 4);
  expect(r.flips(r.id("city_active_alert"))).toEqual(["off", "on", "off", "on"]);
});

describe.runIf(canControlCore)("Core", () => {
  test.each(["stop", "kill"])(
    "after a %s it gets the state, then the missed siren, and never one that has ended",
    async (how) => {
      const r = await coreRig({ ...MQTT, places: [{ name: "far", city_names: [AWAY] }] });
      const messages = await listenToBroker(`home/${r.base}/event`);
      const heard = await witness(
        { trigger: "event", event_type: `${r.base}_city_event` },
        `{{ trigger.event.data.place }} {{ trigger.event.data.type }} {{ trigger.event.data.delayed }} {{ states('${r.id("city_active_alert")}') }}`,
      );
      await control("core", how);
      for (const payload of [siren([AWAY]), allClear([AWAY]), siren([HOME])]) await issue(r.feed, payload);
      await until(() => messages.length === 3);
      await control("core", "start");
      await until(async () => (await heard()).length === 2);
      await untilState(r.id("history_list"), "2");
      await until(async () => (await stateOf(`input_text.${r.base}`)).state.includes(HOME));
      expect((await heard()).sort()).toEqual(["far all_clear True on", "home alert True on"]);
      expect(lines(r.product.log, /WARN.*Home Assistant is not available/)).toHaveLength(1);
      expect(r.product.log).toContain("no longer true");
    },
  );

  test("that is not up yet costs one line, and what it missed survives our own crash too", async () => {
    const sensor_name = uniqueName();
    const heard = await witness(
      { trigger: "event", event_type: `${sensor_name}_city_event` },
      "{{ trigger.event.data.type }} {{ trigger.event.data.delayed }}",
    );
    await control("core", "stop");
    const r = await rig({ sensor_name, dashboard: false }, { env: homeAssistantEnv() });
    r.feed.live = siren([HOME]);
    await r.polled(4);
    expect(JSON.parse(readFileSync(join(r.product.wwwDir, `${sensor_name}_history.json`), "utf8")).data).toEqual([
      HOME,
    ]);
    expect(lines(r.product.log, /Home Assistant is not available/)).toHaveLength(1);
    await r.restart("SIGKILL");
    await control("core", "start");
    await until(async () => (await heard()).length > 0);
    await r.polled();
    expect(await heard()).toEqual(["alert True"]);
  });

  test("that is connected but silent loses nothing and doubles nothing", async () => {
    const r = await coreRig();
    const thaw = freeze("core");
    r.feed.live = siren([HOME]);
    await until(() => r.product.log.includes("does not answer"));
    r.feed.live = siren([AWAY]);
    await r.polled();
    thaw();
    await until(() => r.events.length >= 2);
    await r.polled(3);
    await until(async () => (await stateOf(r.id())).attributes.data_count === 2);
    expect(r.events.map(({ cities, delayed }) => [cities, delayed])).toEqual([
      [[HOME], undefined],
      [[AWAY], true],
    ]);
    expect(r.cityEvents).toHaveLength(1);
  });
});

describe.runIf(canControlCore)("the broker", () => {
  test("that is down costs one line and no other output, and Core's automation gets the missed siren", async () => {
    const r = await coreRig(MQTT);
    const heard = await witness(
      { trigger: "mqtt", topic: `home/${r.base}/event` },
      "{{ trigger.payload_json.data[0] }} {{ trigger.payload_json.delayed }}",
    );
    await control("broker", "kill");
    r.feed.live = siren([HOME]);
    await until(() => r.events.length === 1);
    await r.polled(3);
    expect(lines(r.product.log, /broker is not available/)).toHaveLength(1);
    await control("broker", "start");
    await until(async () => (await heard()).length > 0);
    await r.polled();
    expect(await heard()).toEqual([`${HOME} True`]);
  });

  test("that is connected but silent loses nothing and doubles nothing", async () => {
    const r = await coreRig(MQTT);
    const messages = await listenToBroker(`home/${r.base}/event`);
    const thaw = freeze("broker");
    r.feed.live = siren([HOME]);
    await until(() => r.product.log.includes("does not answer"));
    thaw();
    await until(() => r.product.log.includes("Connected to the MQTT broker"));
    r.feed.live = siren([AWAY]);
    await until(() => messages.length >= 2);
    await sleep(1000);
    expect(messages.map(({ text }) => JSON.parse(text).data)).toEqual([[HOME], [AWAY]]);
  });
});

test("with no broker known, messages go through Core's MQTT integration", async () => {
  const r = await coreRig({ mqtt: "own/topic" });
  const messages = await listenToBroker("own/topic");
  await until(() => rest("services/mqtt/publish", { topic: "probe", payload: "1" }));
  r.feed.live = siren([HOME]);
  await until(() => messages.length === 1);
  expect(JSON.parse(messages[0].text).data).toEqual([HOME]);
});
