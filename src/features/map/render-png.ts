import { execFile } from "node:child_process";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { SECOND } from "../../base/time.ts";

const TIME_LIMIT = 30 * SECOND;
const PIECES_PER_TURN = 200;
/** Optimising resvg's code would cost more time and memory than one picture wins back. */
const FLAGS = ["--liftoff-only", "--max-semi-space-size=1"];

/** Each picture gets a process of its own. After a worker thread, some 60 MB were never given back to the system. */
export async function renderPng(svg: Iterable<string>, kitDir: string): Promise<Buffer> {
  const pieces: string[] = [];
  for (const piece of svg) if (pieces.push(piece) % PIECES_PER_TURN === 0) await nextTurn();
  // It has no use for our tokens.
  const env = { LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH };
  const options = { encoding: "buffer", timeout: TIME_LIMIT, killSignal: "SIGKILL", env } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, [...FLAGS, join(kitDir, "worker.mjs")], options, (error, png, reason) => {
      if (error) reject(reason.length > 0 ? new Error(String(reason)) : error);
      else resolve(png);
    });
    // A child that dies early breaks the pipe. The callback has the cause.
    child.stdin?.on("error", () => undefined).end(pieces.join(""));
  });
}
