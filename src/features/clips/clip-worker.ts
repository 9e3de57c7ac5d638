/** A program that turns the spoken WAV on its input into a clip's MP3 on its output. Its argument is the tone. */
import { readFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { buffer } from "node:stream/consumers";
import { mixClip } from "./logic/mix.ts";
import type { Tone } from "./logic/tones.ts";
import { readWav } from "./logic/wav.ts";
import { encodeMp3 } from "./mp3.ts";

try {
  // An alert may come meanwhile, and must have the processor first.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is refused if the priority is lower already.
}

try {
  const clip = mixClip(process.argv[2] as Tone, readWav(await buffer(process.stdin)));
  process.stdout.write(await encodeMp3(clip, readFileSync(new URL("mp3.wasm", import.meta.url))));
} catch (error) {
  process.stderr.write(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
