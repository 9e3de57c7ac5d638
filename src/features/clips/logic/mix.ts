import { silence } from "./format.ts";
import { levelOf, speechAt, trimSilence } from "./loudness.ts";
import { openingOf, wholeTone } from "./synthesis.ts";
import { T3_REST, type Tone } from "./tones.ts";

/** The RMS level above which speech turns harsh. */
const LOUDEST_SPEECH = 0.4;
/** A tone is lowered until it is within 2 dB of the words, which the ear takes for the same. */
const LOUDEST_TONE = LOUDEST_SPEECH * 10 ** (2 / 20);
/** In seconds. Any sooner, and the tone would cover the last consonant. */
const AFTER_THE_WORDS = 0.35;

function join(parts: Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** One round: a second of tone, the words, then the tone at length. */
export function mixClip(tone: Tone, speech: Float32Array): Float32Array {
  const whole = wholeTone(tone);
  const level = levelOf(whole);
  const lowered = (samples: Float32Array): Float32Array =>
    samples.map((sample) => sample * Math.min(1, LOUDEST_TONE / level));
  const atLength = tone === "siren" ? join([whole, silence(T3_REST / 1000), whole]) : whole;
  const words = speechAt(Math.min(level, LOUDEST_SPEECH), trimSilence(speech));
  return join([lowered(openingOf(tone)), words, silence(AFTER_THE_WORDS), lowered(atLength)]);
}
