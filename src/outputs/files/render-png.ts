import { once } from "node:events";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";

const TIME_LIMIT = 20 * SECOND;
const PIECES_PER_TURN = 200;

/** Each picture gets a thread of its own: WebAssembly gives its memory back only when its thread ends. */
export async function renderPng(svg: Iterable<string>, kitDir: string): Promise<Buffer> {
  const pieces: string[] = [];
  for (const piece of svg) if (pieces.push(piece) % PIECES_PER_TURN === 0) await nextTurn();
  const worker = new Worker(join(kitDir, "worker.mjs"), { workerData: pieces.join(""), execArgv: [], env: {} });
  try {
    const [png] = await within(TIME_LIMIT, once(worker, "message"));
    return Buffer.from(png as Uint8Array);
  } finally {
    // An error with no listener would end the whole program.
    await worker.on("error", () => undefined).terminate();
  }
}
