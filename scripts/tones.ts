import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { wholeTone } from "../src/features/clips/logic/synthesis.ts";
import { TONES, toneFile } from "../src/features/clips/logic/tones.ts";
import { encodeMp3 } from "../src/features/clips/mp3.ts";

const LAME = createRequire(import.meta.url).resolve("wasm-media-encoders/wasm/mp3");

/** Makes the tones' files, and `dist/clips`, with which clips are made. Gives what went into that, for the licences. */
export async function buildSounds(): Promise<string[]> {
  for (const tone of TONES) {
    writeFileSync(`dist/www/${toneFile(tone)}`, await encodeMp3(wholeTone(tone), readFileSync(LAME)));
  }
  const { metafile } = await build({
    entryPoints: ["src/features/clips/clip-worker.ts"],
    outfile: "dist/clips/worker.mjs",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
    logLevel: "warning",
  });
  cpSync(LAME, "dist/clips/mp3.wasm");
  return Object.keys(metafile.inputs);
}
