import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { connectCore, control, homeAssistantEnv, rest, stateOf, untilState } from "./core.ts";
import { startFeed } from "./feed.ts";
import { HOME } from "./messages.ts";
import { startProduct } from "./product.ts";
import { until } from "./wait.ts";

/** Tests that stop Core or edit its configuration need more than an address. */
export const canControlCore = Boolean(process.env.HA_CTL && process.env.HA_CONFIG);

/** A feed and the program, both cleaned up after the test. `restart` keeps the folders. */
export async function rig(options = {}, { prepare = (_feed) => undefined, ...more } = {}) {
  const feed = await startFeed();
  prepare(feed);
  const settings = { ...more, options: { city_names: [HOME], ...options } };
  const rigged = {
    feed,
    product: await startProduct(feed, settings),
    async restart(signal = "SIGTERM", changes = {}, moreChanges = {}) {
      await rigged.product.stop(signal);
      Object.assign(settings.options, changes);
      Object.assign(settings, moreChanges);
      rigged.product = await startProduct(feed, { ...settings, dir: rigged.product.dir });
    },
    /** Resolves once the program has surely handled what the live file says now. */
    async polled(times = 2) {
      const before = feed.count("live");
      await until(() => feed.count("live") >= before + times, "the next polls");
    },
  };
  onTestFinished(async () => {
    await rigged.product.remove();
    await feed.stop();
  });
  return rigged;
}

export async function listenToCore() {
  const core = await connectCore();
  onTestFinished(() => core.close());
  return core;
}

let serial = 0;
/** Tests share one Core, so each has entities of its own. */
export const uniqueName = () => `t${process.pid}_${++serial}`;

/** The same beside the real Core, once the program is connected to it. */
export async function coreRig(options = {}, more = {}) {
  const base = options.sensor_name ?? uniqueName();
  const core = await listenToCore();
  const [events, cityEvents, changes] = await Promise.all(
    [`${base}_event`, `${base}_city_event`, "state_changed"].map(core.collect),
  );
  const rigged = await rig({ sensor_name: base, dashboard: false, ...options }, { env: homeAssistantEnv(), ...more });
  await untilState(`binary_sensor.${base}_feed`, "on");
  await untilState(`input_boolean.${base}_test`, "off");
  await rigged.polled(1);
  return Object.assign(rigged, {
    base,
    core,
    events,
    cityEvents,
    changes,
    id: (suffix = "") =>
      `${/status|history/.test(suffix) ? "sensor" : "binary_sensor"}.${base}${suffix && `_${suffix}`}`,
    /** The states that an entity went through. */
    flips: (id) =>
      changes
        .filter((c) => c.entity_id === id && c.old_state?.state !== c.new_state?.state)
        .map((c) => c.new_state?.state),
    note: async (topic) => (await core.notifications()).find((note) => note.notification_id === `${base}_${topic}`),
  });
}

/** JSON is YAML too. Restarts Core to load it. */
export async function addPackage(name, content) {
  mkdirSync(join(process.env.HA_CONFIG, "packages"), { recursive: true });
  writeFileSync(join(process.env.HA_CONFIG, "packages", `${name}.yaml`), JSON.stringify(content));
  await control("core", "stop");
  await control("core", "start");
}

export async function addAutomation(config) {
  const id = uniqueName();
  await rest(`config/automation/config/${id}`, { alias: id, ...config });
  await until(async () => (await stateOf(`automation.${id}`))?.state === "on", "the automation to load");
  onTestFinished(() => rest(`config/automation/config/${id}`, undefined, "DELETE"));
  return id;
}
