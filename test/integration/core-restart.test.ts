import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { listenToBroker } from "../support/broker.ts";
import { control, stateOf, untilState } from "../support/core.ts";
import { IDLE } from "../support/feed.ts";
import { issue } from "../support/issue.ts";
import { AWAY, allClear, HOME, siren } from "../support/messages.ts";
import { canControlCore, coreRig } from "../support/rig.ts";
import { startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";
import { witness } from "../support/witness.ts";

const MQTT = { mqtt: true, mqtt_url: process.env.MQTT_URL };
const memory = (r) => JSON.parse(readFileSync(join(r.product.dataDir, "state.json"), "utf8")).memory;
const hang = () => undefined;

/** A program, with an automation on its sensors going from off to on, and one on its topic. */
async function watched(options, more) {
  const r = await coreRig({ ...MQTT, timer: 300, ...options }, more);
  const topic = `home/${r.base}/event`;
  return Object.assign(r, {
    messages: await listenToBroker(topic),
    turnedOn: await witness(
      { trigger: "state", entity_id: [r.id("active_alert"), r.id("city_active_alert")], from: "off", to: "on" },
      "{{ 'mine' if 'city' in trigger.entity_id else 'country' }}",
    ),
    onTopic: await witness(
      { trigger: "mqtt", topic },
      "{{ trigger.payload_json.data[0] }} {{ trigger.payload_json.delayed is defined }}",
    ),
  });
}

describe.runIf(canControlCore)("a restart of Core", () => {
  test("a siren that began meanwhile triggers, by REST or discovery, and one that Core had seen does not", async () => {
    const rigs = [await watched(), await watched({ mqtt_discovery: true })];
    for (const r of rigs) {
      r.feed.live = siren([AWAY]);
      await until(async () => (await r.turnedOn()).length === 1 && (await r.onTopic()).length === 1);
      await r.polled();
    }
    await control("core", "stop");
    for (const r of rigs) {
      r.feed.live = siren([HOME]);
      await until(() => r.messages.length === 2 && memory(r).missedMqtt.length === 1);
    }
    // What Core has missed outlives the add-on too.
    await until(() => memory(rigs[0]).unseenOn.length > 0);
    await rigs[0].restart("SIGKILL");
    await control("core", "start");
    for (const r of rigs) await until(async () => (await r.turnedOn()).length > 0 && (await r.onTopic()).length > 0);
    // Core's birth message comes some seconds later, and must bring no second repeat.
    await rigs[0].polled(8);
    for (const r of rigs) {
      // Notifications do not outlive Core, so these are the runs since the restart.
      expect([await r.turnedOn(), await r.onTopic()]).toEqual([["mine"], [`${HOME} True`]]);
      const [, first, ...repeats] = r.messages.map(({ text }) => JSON.parse(text));
      expect([first.delayed, repeats]).toEqual([undefined, [{ ...first, delayed: true }]]);
      expect((await stateOf(r.id("active_alert"))).state).toBe("on");
    }
  }, 170_000);

  test("an all-clear is restored only once the live and history files have answered, whichever side restarts", async () => {
    const r = await coreRig({ language: "en" });
    const status = async () => (await untilState(r.id("status"), "ok")).attributes;
    const confirmed = () => until(async () => (await status()).reason === "all_clear");
    for (const payload of [siren([HOME]), allClear([HOME])]) await issue(r.feed, payload);
    await confirmed();
    const restarts = {
      history: () => r.restart("SIGKILL"),
      live: () => control("core", "kill").then(() => control("core", "start")),
    };
    r.feed.live = IDLE;
    for (const [silent, restart] of Object.entries(restarts)) {
      const answer = r.feed[silent];
      r.feed[silent] = hang;
      await restart();
      await until(async () => (await status()).reason === null);
      if (silent === "history") await r.polled();
      expect(await status()).toMatchObject({ reason: null, instruction: null, message: "" });
      r.feed[silent] = answer;
      await confirmed();
      expect((await status()).instruction).toBe("all_clear");
    }
    await r.product.stop();
    expect((await status()).reason).toBe(null);
  }, 170_000);
});

test("while only the way to Core is down, as when the Supervisor restarts, the topic is heard once", async () => {
  const supervisor = await startSupervisor();
  onTestFinished(supervisor.stop);
  const gate = await startGate(supervisor.env.SUPERVISOR_URL);
  const r = await watched({}, { env: { ...supervisor.env, SUPERVISOR_URL: gate.url } });
  gate.shut();
  await until(() => r.product.log.includes("Home Assistant is not available"));
  r.feed.live = siren([HOME]);
  await until(async () => (await r.onTopic()).length > 0);
  gate.open();
  await until(() => r.cityEvents.length > 0);
  await r.polled(3);
  expect([await r.onTopic(), r.messages.length, r.cityEvents]).toMatchObject([
    [`${HOME} False`],
    1,
    [{ delayed: true }],
  ]);
  expect((await r.turnedOn()).sort()).toEqual(["country", "mine"]);
});

/** Passes connections on to an address until it is shut. */
async function startGate(target) {
  const sockets = new Set();
  let isOpen = true;
  const server = createServer((client) => {
    if (!isOpen) return client.destroy();
    const onward = connect(Number(new URL(target).port), "127.0.0.1");
    for (const socket of [client, onward]) sockets.add(socket.on("error", () => socket.destroy()));
    client.pipe(onward).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    open: () => (isOpen = true),
    shut() {
      isOpen = false;
      for (const socket of sockets) socket.destroy();
    },
  };
}
