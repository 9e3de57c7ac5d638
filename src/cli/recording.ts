import { constants, gunzipSync } from "node:zlib";
import * as z from "zod/mini";
import { describeError, UserError } from "../base/errors.ts";
import { INVISIBLE } from "../base/text.ts";
import { readWallTime } from "../base/time.ts";
import { decodeUserFile, readUserFile } from "../options/file.ts";
import { RECORDING_PROBLEMS } from "./usage.ts";

export interface Recorded {
  line: number;
  at: number;
  source: "live" | "history" | "tzofar";
  /** The reply as it came. */
  text: string;
}

const Line = z.object({ at: z.string(), source: z.enum(["live", "history", "tzofar"]), body: z.unknown() });

function unzipped(bytes: Buffer, path: string, warn: (message: string) => void): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes);
  } catch (error) {
    try {
      const start = gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
      warn(RECORDING_PROBLEMS.cutOff(path));
      return start;
    } catch {
      throw new UserError(RECORDING_PROBLEMS.damaged(path, describeError(error)));
    }
  }
}

function readLine(text: string, line: number): Recorded | undefined {
  try {
    // An id written as a bare number would lose its last digits.
    const { at, source, body } = Line.parse(JSON.parse(text.replace(/(?<!\\)("id"\s*:\s*)(\d{16,})/, '$1"$2"')));
    const [time] = readWallTime(at);
    return time === undefined
      ? undefined
      : { line, at: time, source, text: typeof body === "string" ? body : (JSON.stringify(body ?? undefined) ?? "") };
  } catch {
    return undefined;
  }
}

/** The lines in time order. A line that cannot be read is skipped with a warning. */
export async function readRecording(path: string, warn: (message: string) => void): Promise<Recorded[]> {
  const text = decodeUserFile(unzipped(await readUserFile(path), path, warn), path, warn);
  const bad: number[] = [];
  const lines = text.split(/\r\n?|\n/).flatMap((raw, index) => {
    const clean = raw.replace(INVISIBLE, "").trim();
    const recorded = clean ? readLine(clean, index + 1) : undefined;
    if (clean && !recorded) bad.push(index + 1);
    return recorded ?? [];
  });
  const [firstBad] = bad;
  if (firstBad && lines.length === 0) throw new UserError(RECORDING_PROBLEMS.noGoodLine(path, firstBad));
  if (firstBad) warn(RECORDING_PROBLEMS.badLines(path, bad));
  return lines.sort((a, b) => a.at - b.at);
}
