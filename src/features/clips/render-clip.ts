import { execFile } from "node:child_process";
import { join } from "node:path";
import { MINUTE } from "../../base/time.ts";
import { PAGE_DIR } from "../../storage/assets.ts";
import type { Tone } from "./logic/tones.ts";

const WORKER = join(PAGE_DIR, "../clips/worker.mjs");
const LIMITS = { timeout: 2 * MINUTE, maxBuffer: 4 * 1024 * 1024, killSignal: "SIGKILL" } as const;

/** Each clip gets a process of its own: encoding takes seconds on a Raspberry Pi, and its memory must be given back. */
export function renderClip(tone: Tone, speech: Buffer, signal: AbortSignal): Promise<Buffer> {
  // It has no use for our tokens.
  const env = { LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH };
  const options = { ...LIMITS, encoding: "buffer", env, signal } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, [WORKER, tone], options, (error, mp3, reason) => {
      if (error) reject(reason.length > 0 ? new Error(String(reason)) : error);
      else resolve(mp3);
    });
    // A child that dies early breaks the pipe. The callback has the cause.
    child.stdin?.on("error", () => undefined).end(speech);
  });
}
