// Plays one scenario through the built program's `replay`, and compares what it prints with what the scenario expects.
import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { bareEnv, MAIN, scratch } from "../support/product.ts";
import { instant } from "./recording.ts";

function entityId(short) {
  if (short.includes(".")) return short;
  if (short === "main") return "binary_sensor.red_alert";
  return `${/status|history/.test(short) ? "sensor" : "binary_sensor"}.red_alert_${short}`;
}

async function replay(feed, options) {
  const dir = scratch();
  try {
    writeFileSync(join(dir, "feed.jsonl"), feed.map((line) => `${JSON.stringify(line)}\n`).join(""));
    writeFileSync(join(dir, "options.json"), JSON.stringify(options));
    const args = [MAIN, "replay", "feed.jsonl", "--config", "options.json", "--attributes"];
    // Far from Israel, so that any use of the machine's own zone shows.
    const env = { ...bareEnv(), TZ: "America/Los_Angeles" };
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      cwd: dir,
      env,
      maxBuffer: 500e6,
      timeout: 120_000,
    });
    return stdout
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(dir, { recursive: true });
  }
}

const eventsOf = (output, name) => output.filter((line) => line.event === name).map((line) => line.data);

/** Deep equality, where a wanted text may be a pattern. */
function fits(got, want) {
  if (want instanceof RegExp) return typeof got === "string" && want.test(got);
  if (!want || !got || typeof want !== "object") return got === want;
  const keys = Object.keys(want);
  return keys.length === Object.keys(got).length && keys.every((key) => fits(got[key], want[key]));
}

const shown = (value) => JSON.stringify(value, (_, part) => (part instanceof RegExp ? `${part}` : part));

/** Gives a sentence for each difference. `states` and `attributes` are keyed by second, then by entity. */
export async function faultsOf({ feed, options, states = {}, attributes = {}, events, cityEvents }) {
  const output = await replay(feed, options);
  const found = [];
  const compare = (what, got, want) => {
    if (!fits(got, want)) found.push(`${what}: got ${shown(got)}, want ${shown(want)}`);
  };
  const entityAt = (short, at) =>
    output.findLast((line) => line.entity_id === entityId(short) && Date.parse(line.at) <= instant(Number(at)));
  for (const [at, wanted] of Object.entries(states))
    for (const [short, state] of Object.entries(wanted))
      compare(`${short} at ${at} s`, `${entityAt(short, at)?.state}`, state);
  for (const [at, wanted] of Object.entries(attributes))
    for (const [short, fields] of Object.entries(wanted))
      for (const [key, value] of Object.entries(fields))
        compare(`${short}.${key} at ${at} s`, entityAt(short, at)?.attributes?.[key], value);
  // An expected event is its type, or some of its fields.
  for (const [name, wanted] of [
    ["red_alert_event", events],
    ["red_alert_city_event", cityEvents],
  ]) {
    if (!wanted) continue;
    const told = eventsOf(output, name).map((data, i) =>
      typeof wanted[i] === "object"
        ? Object.fromEntries(Object.keys(wanted[i]).map((key) => [key, data[key]]))
        : data.type,
    );
    compare(name, told, wanted);
  }
  return found;
}
