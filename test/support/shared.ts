import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";

/** Real traffic, which belongs to others and is not in this repository. Only the slow tiers read it. */
export const sharedPath = (name) => join(resolve(process.env.RED_ALERT_SHARED ?? "../shared"), name);

export const sample = (name) => readFileSync(sharedPath(`samples/${name}`));

export function recording(name) {
  const text = gunzipSync(readFileSync(sharedPath(`recordings/${name}.jsonl.gz`))).toString();
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The barrage's widest payload, which has 855 different areas. */
export function widestPayload() {
  return recording("2024-10-01")
    .map((line) => line.body)
    .reduce((a, b) => (b.data.length > a.data.length ? b : a));
}
