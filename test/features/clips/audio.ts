import { MPEGDecoder } from "mpg123-decoder";

export const RATE = 44_100;

export async function decode(mp3) {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate, errors } = decoder.decode(mp3);
  decoder.free();
  return { samples: channelData[0], sampleRate, errors };
}

export const between = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

export const decibels = (samples) =>
  10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

/** How strong one pitch is in the samples. */
export function amplitude(samples, pitch) {
  const part = (wave) =>
    samples.reduce((sum, sample, index) => sum + sample * wave((2 * Math.PI * pitch * index) / RATE), 0);
  return (2 * Math.hypot(part(Math.cos), part(Math.sin))) / samples.length;
}

/** A character for each quarter of a second: `w` for the words' hum, `#` for a tone, and `.` for silence. */
export function sketch(samples, from = 0.125) {
  const quarters = Array.from({ length: (samples.length / RATE - from) * 4 }, (_, index) =>
    between(samples, from + index / 4 + 0.1, from + index / 4 + 0.14),
  );
  return quarters.map((part) => (decibels(part) < -45 ? "." : amplitude(part, 250) > 0.05 ? "w" : "#")).join("");
}

/** A voice's answer as Core streams it, with no true length: a hum at 250 Hz, a second at each of the levels. */
export function wav(levels, { rate = RATE } = {}) {
  const head = Buffer.from("RIFF....WAVEfmt ....................LIST....abc.data....", "latin1");
  head.writeUInt32LE(0xffffffff, 4);
  head.writeUInt32LE(16, 16);
  head.writeUInt16LE(1, 20);
  head.writeUInt16LE(1, 22);
  head.writeUInt32LE(rate, 24);
  head.writeUInt16LE(16, 34);
  head.writeUInt32LE(3, 40);
  head.writeUInt32LE(0xffffffff, 52);
  const hum = (_, index) => 32_767 * levels[Math.floor(index / rate)] * Math.sin((2 * Math.PI * 250 * index) / rate);
  return Buffer.concat([head, Buffer.from(Int16Array.from({ length: levels.length * rate }, hum).buffer)]);
}
