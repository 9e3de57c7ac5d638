import { expect, test } from "vitest";
import { rest, stateOf, untilState } from "../support/core.ts";
import { HOME, ROCKETS, siren } from "../support/messages.ts";
import { addPackage, canControlCore, coreRig, listenToCore, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

async function pressAndCheck(r) {
  await rest("services/input_boolean/turn_on", { entity_id: `input_boolean.${r.base}_test` });
  const { attributes } = await untilState(r.id("city_active_alert"), "on");
  expect(attributes).toMatchObject({ is_test: true, title: `בדיקה: ${ROCKETS}`, cities: [HOME] });
  await untilState(`input_boolean.${r.base}_test`, "off");
  await until(async () => (await stateOf(`input_text.${r.base}`)).state.includes(HOME));
  await until(() => r.events.length === 1);
  expect(r.events).toMatchObject([{ is_test: true, source: "test" }]);
  expect((await rest("states")).filter(({ entity_id }) => new RegExp(`${r.base}(_test)?_2$`).test(entity_id))).toEqual(
    [],
  );
}

test("the switch that we made plays a test, also after a restart", async () => {
  const r = await coreRig();
  await r.restart();
  // A switch that is found on plays nothing. The check of readiness comes after the subscriptions.
  await until(async () => (await r.product.state()).readiness.reach.length > 0, "the link to Core");
  await pressAndCheck(r);
  expect((await stateOf(`input_text.${r.base}`)).attributes.max).toBe(255);
});

test("bare states that the app left on the helpers' ids give way to real helpers", async () => {
  const sensor_name = uniqueName();
  await rest(`states/input_boolean.${sensor_name}_test`, { state: "on" });
  await rest(`states/input_text.${sensor_name}`, { state: "old" });
  await pressAndCheck(await coreRig({ sensor_name }));
});

test.runIf(canControlCore)("helpers defined in YAML are adopted", async () => {
  const sensor_name = uniqueName();
  await addPackage(sensor_name, {
    input_boolean: { [`${sensor_name}_test`]: { name: "Mine" } },
    input_text: { [sensor_name]: { name: "Mine too", max: 255 } },
  });
  await pressAndCheck(await coreRig({ sensor_name }));
  expect((await stateOf(`input_boolean.${sensor_name}_test`)).attributes.friendly_name).toBe("Mine");
});

test("a user's short text helper gets as much as it holds, and a switch found on plays nothing", async () => {
  const sensor_name = uniqueName();
  const core = await listenToCore();
  await core.send({ type: "input_text/create", name: sensor_name, max: 20 });
  await core.send({ type: "input_boolean/create", name: `${sensor_name}_test`, initial: true });
  const r = await coreRig({ sensor_name });
  expect(r.cityEvents).toEqual([]);
  r.feed.live = siren([HOME]);
  await untilState(`input_text.${sensor_name}`, `${ROCKETS} - …`);
});

test("a page that is open to the network does not give a test's areas away", async () => {
  const r = await coreRig({}, { args: ["--host", "0.0.0.0"] });
  const path = `/files/${r.base}_latest.geojson`;
  await until(async () => (await fetch(r.product.url + path)).ok);
  await rest(`events/${r.base}_command`, { action: "test", type: "alert" });
  await untilState(r.id("city_active_alert"), "on");
  expect((await fetch(r.product.url + path)).status).toBe(404);
  expect(JSON.stringify(await r.product.state())).not.toContain(HOME);
});

test("a real siren ends a test with an off before its on, and then refuses one", async () => {
  const r = await coreRig();
  await rest(`events/${r.base}_command`, { action: "test", type: "alert" });
  await untilState(r.id("city_active_alert"), "on");
  r.feed.live = siren([HOME]);
  await until(() => r.events.length === 2);
  await until(() => r.flips(r.id()).length === 4);
  for (const suffix of ["", "city", "city_active_alert"])
    expect(r.flips(r.id(suffix))).toEqual(["off", "on", "off", "on"]);
  expect(r.cityEvents).toMatchObject([{ is_test: true }, { is_test: false, type: "alert" }]);

  await rest("services/input_boolean/turn_on", { entity_id: `input_boolean.${r.base}_test` });
  expect((await until(() => r.note("test"))).message).toContain("התרעה אמיתית");
  await rest(`events/${r.base}_command`, { action: "clear" });
  expect((await untilState(r.id("status"), "ok")).attributes.reason).toBe("cleared");
  await until(() => r.cityEvents.length > 2);
  expect(r.cityEvents.slice(2)).toMatchObject([{ type: "cleared", status: "ok" }]);
});
