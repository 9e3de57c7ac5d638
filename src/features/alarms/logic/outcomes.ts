import type { DeviceOutcome, Outcome } from "../contract.ts";

/** One line for each device, failures first: its first call that failed, or else its first call. */
export function byDevice(outcomes: readonly Outcome[]): DeviceOutcome[] {
  const found = new Map<string, DeviceOutcome>();
  for (const { device, result, ms } of outcomes) {
    const before = found.get(device);
    if (!before || (before.result === "ok" && result !== "ok")) found.set(device, { device, result, ms });
  }
  return [...found.values()].sort((a, b) => Number(a.result === "ok") - Number(b.result === "ok"));
}
