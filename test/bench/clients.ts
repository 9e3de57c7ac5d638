import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { connectCore, homeAssistantEnv, untilState } from "../support/core.ts";
import { IDLE, startFeed } from "../support/feed.ts";
import { HOME } from "../support/messages.ts";
import { startProduct } from "../support/product.ts";
import { sample } from "../support/shared.ts";
import { START_FLAGS } from "../support/start-flags.ts";
import { until } from "../support/wait.ts";

let serial = 0;

/** Options for a client that gets many sirens. Each opens a window of its own, as the first of a barrage does. */
export const REPEATED = { timer: 1, tzofar: true };

const allClearEverywhere = () => ({
  type: "SYSTEM_MESSAGE",
  data: { time: Date.now() / 1000, instructionType: 1, bodyHe: "האירוע הסתיים", citiesIds: [10_000_000] },
});

/** Puts a siren in the live file, and gives a function for when the feed first replied with it. `hold` may delay that. */
export function serve(feed, payload, hold = async () => undefined) {
  const body = Buffer.from(JSON.stringify(payload));
  let held;
  let sentAt;
  feed.live = async (_request, response) => {
    held ??= hold();
    await held;
    sentAt ??= performance.now();
    response.end(body);
  };
  return () => sentAt;
}

/** The program or the floor, each with a feed and an entity of its own. */
export async function startClient(kind, options = {}, prepare = (_feed) => undefined, env = {}) {
  const base = `bench_${process.pid}_${++serial}`;
  const entity = `binary_sensor.${base}_city_active_alert`;
  const feed = await startFeed();
  feed.areas = sample("districts-he.json");
  feed.shapes = sample("shapes-2026-03.json");
  prepare(feed);
  const floor = [fileURLToPath(new URL("floor.mjs", import.meta.url)), feed.options.live_url, entity, HOME];
  const settings = {
    options: { sensor_name: base, city_names: [HOME], ...options },
    env: { ...homeAssistantEnv(), ...env },
    node: START_FLAGS,
    www: process.env.HA_CONFIG && `${process.env.HA_CONFIG}/www`,
  };
  const product = kind === "floor" ? undefined : await startProduct(feed, settings);
  const child = product?.child ?? spawn(process.execPath, floor, { stdio: "inherit", env: { ...process.env, ...env } });
  if (product) await untilState(`input_boolean.${base}_test`, "off");

  const core = await connectCore();
  let onTurnedOn = () => undefined;
  await core.send({ type: "subscribe_entities", entity_ids: [entity] }, ({ a, c }) => {
    if ((a?.[entity] ?? c?.[entity]?.["+"])?.s === "on") onTurnedOn(performance.now());
  });
  const status = (field) =>
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024;
  const client = {
    base,
    feed,
    product,
    memory: () => status("VmRSS"),
    peakMemory: () => status("VmHWM"),
    cpuSeconds() {
      const fields = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1].split(" ");
      // Its own time and that of its ended children, since each picture is drawn by one.
      return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
    },
    async polled(times = 1) {
      const before = feed.count("live");
      await until(() => feed.count("live") >= before + times);
    },
    /** From the feed's first reply with the siren to the change that a WebSocket client sees. */
    async delay(payload, hold = undefined) {
      const sentAt = serve(feed, payload, hold);
      return (await new Promise((resolve) => (onTurnedOn = resolve))) - sentAt();
    },
    /** Ends the siren everywhere. That needs a message with a time of its own, so the client needs `REPEATED`. */
    async reset() {
      feed.live = IDLE;
      await client.polled(2);
      if (product) feed.push(allClearEverywhere());
      await client.polled();
    },
    async stop() {
      core.close();
      if (product) await product.remove();
      else child.kill();
      await feed.stop();
    },
  };
  return client;
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.ceil(values.length / 2) - 1];

export function report(what, ...figures) {
  console.log(`${what.padEnd(58)} ${figures.join("   ")}`);
}

/** A figure beside the floor's, as a multiple of it for times and as a difference for memory. */
export function compare(what, unit, ours, floor) {
  const amount = (value) => `${value.toFixed(unit === "s" ? 2 : 1)} ${unit}`;
  const relation = unit === "MB" ? `+ ${amount(ours - floor)}` : `${(ours / floor).toFixed(1)} ×`;
  report(what, amount(ours), ...(floor ? [`floor ${amount(floor)}`, relation] : []));
}
