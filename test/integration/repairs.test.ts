import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rest, stateOf, untilState } from "../support/core.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const DISCOVERY = { mqtt_discovery: true, mqtt_url: process.env.MQTT_URL };

async function restartWithNoState(r, changes) {
  await r.product.stop();
  rmSync(join(r.product.dataDir, "state.json"));
  await r.restart("SIGTERM", changes);
}

test("another writer's values are put right, with a notification, and untouched entities raise none", async () => {
  const [direct, discovered] = [await coreRig({ language: "ru" }), await coreRig({ ...DISCOVERY, language: "en" })];
  for (const r of [direct, discovered]) {
    r.feed.live = siren([HOME]);
    await untilState(r.id("history_group"), "1");
    await until(() => r.events.length === 1);
    const { attributes } = await stateOf(r.id("status"));
    await rest(`states/${r.id("status")}`, { state: "alert", attributes: { ...attributes, instruction: null } });
    await rest(`states/${r.id("city")}`, { state: "off" });
    await rest("services/input_text/set_value", { entity_id: `input_text.${r.base}`, value: "other" });
  }
  await rest(`states/${direct.id("active_alert")}`, undefined, "DELETE");
  for (const [r, word] of [
    [direct, "перезаписаны"],
    [discovered, "overwritten"],
  ]) {
    const { message } = await until(() => r.note("other_writer"));
    expect(message).toContain(word);
    expect([r.id("city"), r.id("status")]).toEqual(expect.arrayContaining(message.match(/\w*sensor\.\w+/g)));
    expect((await untilState(r.id("city"), "on")).attributes.cities).toEqual([HOME]);
    await until(async () => (await stateOf(r.id("status"))).attributes.instruction === "shelter");
    await until(async () => (await stateOf(`input_text.${r.base}`)).state.includes(HOME));
    await untilState(r.id("active_alert"), "on");
  }
});

test("two copies of one name take turns slowly", async () => {
  const r = await coreRig();
  await coreRig({ sensor_name: r.base, city_names: [], auto_home: false });
  await untilState(r.id("status"), "unknown");
  await untilState(r.id("status"), "ok");
  await r.polled(4);
  // Each copy has written its own status at its start, and at most once since.
  expect(r.flips(r.id("status")).length).toBeLessThanOrEqual(4);
  expect(await r.note("other_writer")).toBeDefined();
});

test.each([
  ["REST", {}],
  ["discovery", DISCOVERY],
])("with the saved state lost, a deleted place's sensor goes, and another copy's stays: %s", async (_, options) => {
  const r = await coreRig({ ...options, places: [{ name: "far", city_names: [AWAY] }] });
  const other = await coreRig({ ...options, sensor_name: `${r.base}_north` });
  for (const id of [r.id("far_status"), other.id("status")]) await untilState(id, "ok");
  await restartWithNoState(r, { places: [] });
  await until(async () => !(await stateOf(r.id("far_status"))));
  await r.polled();
  for (const id of [r.id("status"), other.id("status")]) expect((await stateOf(id)).state).toBe("ok");
});

test("a renamed helper is followed, also with the saved state lost, and a deleted one is made again", async () => {
  const r = await coreRig();
  const ids = [`input_text.${r.base}`, `input_boolean.${r.base}_test`];
  const renamed = ids.map((id) => `${id}_mine`);
  async function pressAndRead([text, button]) {
    await untilState(button, "off");
    await until(async () => {
      await rest("services/input_boolean/toggle", { entity_id: button });
      await r.polled(1);
      return (await stateOf(text)).state.includes(HOME);
    });
    await rest(`events/${r.base}_command`, { action: "clear" });
    await untilState(text, "אין התרעות");
  }
  await untilState(ids[0], "אין התרעות");
  for (const [at, entity_id] of ids.entries())
    await r.core.send({ type: "config/entity_registry/update", entity_id, new_entity_id: renamed[at] });
  await pressAndRead(renamed);
  await restartWithNoState(r);
  await pressAndRead(renamed);
  expect(await Promise.all(ids.map(stateOf))).toEqual([undefined, undefined]);

  await r.core.send({ type: "input_text/delete", input_text_id: r.base });
  await r.core.send({ type: "input_boolean/delete", input_boolean_id: `${r.base}_test` });
  await pressAndRead(ids);
});

test("a payload too large for Core is cut, and holds up nothing of mine", async () => {
  const r = await coreRig();
  const madeUp = Array.from({ length: 3000 }, (_, n) => `${"ישוב ".repeat(100)}${n}`);
  r.feed.live = siren([...madeUp, AWAY]);
  await until(() => r.events.length === 1);
  r.feed.live = siren([HOME]);
  await until(() => r.cityEvents.length === 1);
  expect(r.events[0]).toMatchObject({ truncated: true, cities: expect.arrayContaining([AWAY]) });
  const { attributes } = await until(async () => {
    const entity = await stateOf(r.id());
    return entity.attributes.cities.includes(HOME) && entity;
  });
  expect([attributes.truncated, attributes.cities.includes(AWAY)]).toEqual([true, true]);
  expect(r.product.log).not.toMatch(/not available|could not be written/);
});
