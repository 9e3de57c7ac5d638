import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";

/** Real recordings and samples, which belong to others and are not in this repository. Only the slow tiers read them. */
const SHARED = resolve(process.env.RED_ALERT_SHARED ?? "../shared");
const MISSING = `Other people's recordings and samples are not in ${SHARED}. Put them there, or set RED_ALERT_SHARED to their folder.`;

const isPresent = () => ["recordings", "samples"].every((name) => existsSync(join(SHARED, name)));

/** Whether `what` must be skipped for want of them, which it then says. In CI it throws: nobody reads a green log. */
export function skipsWithoutShared(what) {
  if (isPresent()) return false;
  if (process.env.CI) throw new Error(`CI may not skip ${what}. ${MISSING}`);
  console.warn(`Skipped ${what}. ${MISSING}`);
  return true;
}

export function sharedPath(name) {
  if (!isPresent()) throw new Error(MISSING);
  return join(SHARED, name);
}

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
