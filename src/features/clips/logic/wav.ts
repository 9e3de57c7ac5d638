import { SAMPLE_RATE } from "./format.ts";

/** Where each chunk's content begins. Core streams the file, so the length that it gives for `data` is not true. */
function chunksOf(wav: Buffer): Map<string, number> {
  const chunks = new Map<string, number>();
  for (let at = 12; at + 8 <= wav.length && !chunks.has("data"); ) {
    chunks.set(wav.toString("latin1", at, at + 4), at + 8);
    const length = wav.readUInt32LE(at + 4);
    at += 8 + length + (length % 2);
  }
  return chunks;
}

/** The samples of a WAV file in the format that Core was asked for. */
export function readWav(wav: Buffer): Float32Array {
  const chunks = chunksOf(wav);
  const [format, data] = [chunks.get("fmt "), chunks.get("data")];
  if (wav.toString("latin1", 8, 12) !== "WAVE" || !format || !data) throw new Error("its answer is not a WAV file");
  const [channels, rate] = [wav.readUInt16LE(format + 2), wav.readUInt32LE(format + 4)];
  const bits = wav.readUInt16LE(format + 14);
  if (channels !== 1 || rate !== SAMPLE_RATE || bits !== 16)
    throw new Error(`Home Assistant left its answer at ${rate} Hz, ${bits} bits and ${channels} channels`);
  return new Float32Array((wav.length - data) >> 1).map((_, index) => wav.readInt16LE(data + 2 * index) / 32_768);
}
