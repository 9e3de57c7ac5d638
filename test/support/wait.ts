import { setTimeout as sleep } from "node:timers/promises";

export { sleep };

/** Polls until the probe gives something truthy, and returns that. The limit is for hangs, not a measure of speed. */
export async function until(probe, what = probe.toString(), limitMs = 45_000) {
  const end = performance.now() + limitMs;
  let failure = "";
  while (performance.now() < end) {
    try {
      const found = await probe();
      if (found) return found;
    } catch (error) {
      failure = ` (last error: ${error.message})`;
    }
    await sleep(40);
  }
  throw new Error(`Gave up waiting for ${what}${failure}`);
}
