import { expect, onTestFinished, test } from "vitest";
import { BrokerSession } from "../../src/features/mqtt/session.ts";
import { listenToBroker } from "../support/broker.ts";
import { control, rest, untilReported, untilState } from "../support/core.ts";
import { AWAY, HOME, ROCKETS, siren } from "../support/messages.ts";
import { canControlCore, coreRig, uniqueName } from "../support/rig.ts";
import { sleep, until } from "../support/wait.ts";

const mqtt_url = process.env.MQTT_URL;
const BUTTONS = 2;
const isSensor = (r, id) => new RegExp(`^(binary_)?sensor\\.${r.base}(_|$)`).test(id);
const sensors = async (r) =>
  (await rest("states"))
    .map(({ entity_id }) => entity_id)
    .filter((id) => isSensor(r, id))
    .sort();
const registered = async (r) =>
  (await r.core.send({ type: "config/entity_registry/list" })).filter(
    (entry) => entry.platform === "mqtt" && entry.entity_id.includes(`.${r.base}`),
  );

test("discovery goes on, off and on again with the same ids, no _2 and no orphan", async () => {
  const r = await coreRig({ mqtt_url, places: [{ name: "far", city_names: [AWAY] }] });
  await untilState(r.id("history_group"), "0");
  const ids = await sensors(r);
  expect(ids).toHaveLength(14);
  for (const mqtt_discovery of [true, false, true]) {
    await r.restart("SIGTERM", { mqtt_discovery });
    await until(
      async () => (await registered(r)).length === (mqtt_discovery ? ids.length + BUTTONS : 0),
      "the registry",
    );
    await r.polled();
    await untilState(r.id("status"), "ok");
    expect(await sensors(r)).toEqual(ids);
    expect(new Set((await registered(r)).map((entry) => entry.device_id)).size).toBe(Number(mqtt_discovery));
    const retained = await listenToBroker(`homeassistant/device/${r.base}/config`);
    await until(() => retained.length >= Number(mqtt_discovery));
    await sleep(300);
    expect(retained).toHaveLength(Number(mqtt_discovery));
  }
  await r.restart("SIGTERM", { places: [] });
  await until(async () => (await registered(r)).length === ids.length + BUTTONS - 1, "the removed place to go");
  expect(await sensors(r)).toEqual(ids.filter((id) => !id.includes("_far_")));
});

test("discovered entities carry state and attributes together, have buttons, and go unavailable only after the will's delay", async () => {
  const r = await coreRig({ mqtt_url, mqtt_discovery: true, auto_home: false });
  await untilState(`button.${r.base}_test`, "unknown");
  await rest("services/button/press", { entity_id: `button.${r.base}_test` });
  expect((await untilState(r.id("city"), "on")).attributes.is_test).toBe(true);
  await rest("services/button/press", { entity_id: `button.${r.base}_clear` });
  await untilState(r.id("city"), "off");

  r.changes.length = 0;
  r.feed.live = siren([HOME]);
  await until(() => r.events.some((event) => !event.is_test));
  await untilState(r.id("city"), "on");
  const turnedOn = r.changes.find((change) => change.entity_id === r.id("city") && change.new_state.state === "on");
  expect(turnedOn.new_state.attributes).toMatchObject({ title: ROCKETS, cities: [HOME] });
  await r.polled();
  await r.restart("SIGKILL");
  await r.polled(12);
  // The heartbeat comes while the killed run's will would come due.
  await Promise.all([untilReported(r.id("feed")), r.polled(21)]);
  await untilState(r.id("city"), "on");
  expect(r.flips(r.id("city"))).toEqual(["on"]);

  await r.product.stop("SIGKILL");
  await untilState(r.id("city"), "unavailable");
});

test("a connection that subscribes again, as it does after a silence, hears a button press once", async () => {
  const [topic, heard] = [uniqueName(), []];
  const session = await BrokerSession.open(mqtt_url, { clientId: topic });
  onTestFinished(() => session.close());
  for (const _time of [1, 2]) await session.subscribe(topic, (payload) => heard.push(payload));
  for (const payload of ["test", "clear"]) await session.publish(topic, payload);
  await until(() => heard.includes("clear"));
  expect(heard).toEqual(["test", "clear"]);
});

test.runIf(canControlCore)("with the broker down, events still fire and a notification says so", async () => {
  const r = await coreRig({ language: "en", mqtt_url, mqtt_discovery: true });
  await control("broker", "stop");
  expect((await until(() => r.note("broker"))).message).toContain("broker is not available");
  r.feed.live = siren([HOME]);
  await until(() => r.events.length === 1 && r.cityEvents.length === 1);
  await control("broker", "start");
  await untilState(r.id("city"), "on");
  await until(async () => !(await r.note("broker")));

  await control("core", "stop");
  await control("core", "start");
  await untilState(r.id("city"), "on");
  await untilState(r.id("status"), "alert");
});
