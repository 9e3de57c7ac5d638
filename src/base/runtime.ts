import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * V8's defaults suit a server with memory to spare: with them the program idles at twice the memory of bare Node.
 * Only thresholds may be changed this late. A flag that changes how the collector runs, such as
 * `--single-threaded-gc`, crashes the process at a later collection.
 */
const FLAGS = [
  // The top compilers, for undici's parser and for our code, take more memory than a message a second could repay.
  "--no-wasm-tier-up",
  "--no-wasm-dynamic-tiering",
  "--no-opt",
  // The code for a siren runs once in weeks, and must not have been thrown away by then.
  "--no-flush-bytecode",
  // A barrage makes much garbage that is soon dead, and the heap would grow for it and stay grown.
  "--semi-space-growth-factor=1",
  "--heap-growing-percent=100",
  "--expose-gc",
];

/** For the commands that stay up. Call it before their code is loaded. */
export function tuneForSmallMachines(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** Gives back what a burst of work left behind. It stops the thread for a moment, so it is for quiet times. */
export function releaseMemory(): void {
  runInNewContext("globalThis.gc?.({ type: 'major', execution: 'sync', flavor: 'last-resort' })");
}
