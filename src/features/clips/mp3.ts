import { createEncoder } from "wasm-media-encoders";
import { KILOBITS_PER_SECOND, SAMPLE_RATE } from "./logic/format.ts";

/** `lame` is the encoder's WebAssembly file. */
export async function encodeMp3(samples: Float32Array, lame: Buffer): Promise<Buffer> {
  const encoder = await createEncoder("audio/mpeg", lame);
  encoder.configure({
    channels: 1,
    sampleRate: SAMPLE_RATE,
    outputSampleRate: SAMPLE_RATE,
    bitrate: KILOBITS_PER_SECOND,
  });
  // The encoder reuses its buffer, so the first part is copied before the second is asked for.
  const body = Buffer.from(encoder.encode([samples]));
  return Buffer.concat([body, encoder.finalize()]);
}
