import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { barrageAreas } from "../support/barrage.ts";
import { listenToBroker } from "../support/broker.ts";
import { rest, stateOf, untilState } from "../support/core.ts";
import { IDLE } from "../support/feed.ts";
import { HOME, ROCKETS, siren } from "../support/messages.ts";
import { addAutomation, canControlCore, coreRig, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const MQTT = { mqtt: true, mqtt_url: process.env.MQTT_URL };

test("a barrage of 855 areas reaches the sensors, one event, one MQTT message and every file, whole", async () => {
  const areas = barrageAreas();
  // Real payloads name some areas twice.
  const payload = siren([...areas, areas[0]], { desc: "היכנסו למרחב המוגן ושהו בו 10 דקות" });
  expect(areas).toHaveLength(855);
  const r = await coreRig({ ...MQTT, timer: 4, city_names: [areas[700]] });
  const messages = await listenToBroker(`home/${r.base}/event`);
  const file = (suffix) => readFileSync(join(r.product.wwwDir, `${r.base}_${suffix}`), "utf8");
  r.feed.live = payload;

  const main = await untilState(r.id(), "on");
  expect(main.attributes).toMatchObject({
    cities: areas.toSorted(),
    data: areas.toSorted().join(", "),
    data_count: 855,
    duration: 600,
  });
  for (const suffix of ["city", "active_alert", "city_active_alert"]) {
    const { attributes } = await untilState(r.id(suffix), "on");
    expect(Buffer.byteLength(JSON.stringify(attributes))).toBeLessThanOrEqual(16_384);
    expect(attributes).toMatchObject({ truncated: true, data_count: 855, title: ROCKETS });
    expect(attributes.cities).toContain(areas[700]);
  }
  await untilState(r.id("history_list"), "855");
  await until(async () => (await stateOf(`input_text.${r.base}`)).state.startsWith(ROCKETS));
  await until(() => JSON.parse(file("latest.geojson")).features.length > 0);
  expect(
    JSON.parse(file("latest.geojson"))
      .features.map((point) => point.properties.name)
      .sort(),
  ).toEqual(areas.toSorted());
  await r.polled();
  r.feed.live = IDLE;

  await untilState(r.id(), "off");
  expect(r.events).toMatchObject([{ id: Number(payload.id), cities: areas, new_cities: areas, alerts_count: 1 }]);
  expect(messages).toMatchObject([{ qos: 1, retain: false }]);
  expect(JSON.parse(messages[0].text).data).toEqual(areas);
  await until(() => file("history.csv") && file("history.txt"));
  expect(parse(file("history.csv"), { bom: true, columns: true })).toMatchObject([
    { ID: payload.id, COUNT: "855", CITIES: areas.toSorted().join(", ") },
  ]);
  expect(areas.filter((name) => !file("history.txt").includes(name))).toEqual([]);
  await until(() => JSON.parse(file("24h.geojson")).features.length > 0);
  expect(JSON.parse(file("history.json")).data).toEqual(areas);
  expect(JSON.parse(file("24h.geojson")).features).toHaveLength(855);
});

test("automations on the event and on the topic run, and find the sensors already showing the siren", async () => {
  const r = await coreRig(MQTT);
  const done = uniqueName();
  const ran = await r.core.collect(done);
  const report = (said) => [{ event: done, event_data: { said, sensor: `{{ state_attr('${r.id()}', 'data') }}` } }];
  await addAutomation({
    triggers: [{ trigger: "event", event_type: `${r.base}_event` }],
    actions: report(
      "event {{ trigger.event.data.cities | join(', ') }} {{ as_timestamp(trigger.event.data.timestamp) > 0 }}",
    ),
  });
  await addAutomation({
    triggers: [{ trigger: "mqtt", topic: `home/${r.base}/event` }],
    actions: report(
      "mqtt {{ trigger.payload_json.data | join(', ') }} {{ as_timestamp(trigger.payload_json.alertDate) > 0 }}",
    ),
  });
  await r.polled();
  r.feed.live = siren([HOME]);
  await until(() => ran.length === 2);
  expect(ran).toEqual(
    expect.arrayContaining(["event", "mqtt"].map((by) => ({ said: `${by} ${HOME} True`, sensor: HOME }))),
  );
  await untilState(r.id("active_alert"), "on");
  const order = r.changes.filter(
    (c) => c.entity_id.startsWith(r.id()) && c.new_state.state === "on" && c.old_state?.state === "off",
  );
  expect(order.map((c) => c.entity_id)).toEqual(["city_active_alert", "city", "", "active_alert"].map(r.id));
});

test("what the app's cards read renders, idle and in alert", async () => {
  const r = await coreRig({ timer: 3 });
  const template = `{% set main = '${r.id()}' %}{% set before = state_attr(main, 'prev_last_changed') %}
    {{- state_attr(main, 'script_status') }}|{{ states(main) }}|{{ state_attr(main, 'title') }} {{ state_attr(main, 'emoji') }}|
    {{- state_attr(main, 'alert_txt') }}|{{ state_attr('${r.id("history_cities")}', 'cities_past_24h') | length }}|
    {{- state_attr('${r.id("history_list")}', 'last_24h_alerts') | length }}|
    {%- for title, districts in state_attr('${r.id("history_group")}', 'last_24h_alerts_group').items() %}
      {%- for district, rows in districts.items() %}{{ title }}/{{ district }}/{{ rows[0].city }}/{{ rows[0].time[:5] | length }}{% endfor %}
    {%- endfor %}|{{ before is string and before is match('^[0-9-]{10}T[0-9:.]+[+][0-9:]{5}$') and (now() - as_datetime(before)).total_seconds() < 600 }}`;
  const render = () => rest("template", { template });
  await until(async () => (await render()).startsWith("running"));
  expect(await render()).toBe("running|off|אין התרעות ||0|0||False");
  r.feed.live = siren([HOME]);
  await untilState(r.id("history_group"), "1");
  expect(await render()).toBe(`running|on|${ROCKETS} 🚀|דן: ${HOME}|1|1|${ROCKETS}/דן/${HOME}/5|False`);
  r.feed.live = IDLE;
  await untilState(r.id(), "off");
  expect(await render()).toMatch(/^running\|off\|אין התרעות \|\|1\|1\|.+\|True$/);
});

test.runIf(canControlCore)("the GeoJSON integration loads our file", async () => {
  const www = join(process.env.HA_CONFIG, "www");
  const r = await coreRig({}, { www });
  r.feed.live = siren([HOME]);
  await until(() => readFileSync(join(www, `${r.base}_24h.geojson`), "utf8").includes(HOME));
  const flow = await rest("config/config_entries/flow", { handler: "geo_json_events" });
  const url = `${process.env.HA_URL}/local/${r.base}_24h.geojson`;
  await rest(`config/config_entries/flow/${flow.flow_id}`, {
    url,
    location: { latitude: 32, longitude: 34.8, radius: 500_000 },
  });
  const point = await until(async () =>
    (await rest("states")).find((entity) => entity.entity_id.startsWith("geo_location.")),
  );
  expect(point.attributes.friendly_name).toBe(HOME);
  expect(point.attributes.latitude).toBeCloseTo(32.01, 1);
});

test("a text cut inside an emoji, or sent with half of one, does not cost the connection", async () => {
  const r = await coreRig();
  r.feed.live = siren([HOME, "כפר \ud83d"], { title: "🚀".repeat(300), desc: "\ude80" });
  await until(() => r.events.length === 1);
  const text = await until(async () => (await stateOf(`input_text.${r.base}`)).state.match(/^🚀.*/u)?.[0]);
  expect([...text]).toHaveLength(255);
  expect(r.product.log).not.toMatch(/not available|could not/i);
});
