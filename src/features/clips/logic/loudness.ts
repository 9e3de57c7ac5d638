import { SAMPLE_RATE } from "./format.ts";

/** Sound is measured in frames of 20 ms, which is shorter than any syllable. */
const FRAME = SAMPLE_RATE / 50;
/** A frame this far under the loudest is a pause: 30 dB. */
const PAUSE = 0.03;
/** A voice that never gets louder than this has said nothing. */
const SILENT = 0.003;
/** What is kept before the first word and after the last, since an "s" or an "f" is faint. */
const MARGIN = 3;
/** A faint word is raised by no more than 12 dB over the others, or breaths would be as loud as words. */
const MOST_LIFT = 4;
/** The gain follows the loudest of this many frames on each side. With fewer it fills consonants: "hide" becomes "pie". */
const REACH = 5;
/** Encoding overshoots a little, so no sample is at 1. */
const CEILING = 0.9;

const rms = (values: ArrayLike<number> & Iterable<number>): number => {
  let sum = 0;
  for (const value of values) sum += value ** 2;
  return Math.sqrt(sum / values.length);
};

function frameLevels(samples: Float32Array): number[] {
  const length = Math.ceil(samples.length / FRAME);
  return Array.from({ length }, (_, index) => rms(samples.subarray(index * FRAME, (index + 1) * FRAME)));
}

/** The RMS level while it sounds, of 1. Pauses do not count. */
export function levelOf(samples: Float32Array): number {
  const levels = frameLevels(samples);
  const loudest = Math.max(...levels);
  return rms(levels.filter((level) => level >= loudest * PAUSE));
}

/** Some voices begin with half a second of silence, which would hold up the first word. */
export function trimSilence(speech: Float32Array): Float32Array {
  const levels = frameLevels(speech);
  const loudest = Math.max(...levels);
  if (loudest < SILENT) throw new Error("its answer is silent");
  const sounds = (level: number): boolean => level >= loudest * PAUSE;
  const [first, last] = [levels.findIndex(sounds), levels.findLastIndex(sounds)];
  return speech.subarray(Math.max(0, first - MARGIN) * FRAME, (last + 1 + MARGIN) * FRAME);
}

/** A compressor: it brings every word to the same level, which is about 1. */
function evenOut(speech: Float32Array): Float32Array {
  const levels = frameLevels(speech);
  const faintest = levelOf(speech) / MOST_LIFT;
  const gains = levels.map(
    (_, index) => 1 / Math.max(faintest, ...levels.slice(Math.max(0, index - REACH), index + REACH + 1)),
  );
  return speech.map((sample, index) => {
    const [frame, part] = [Math.floor(index / FRAME), (index % FRAME) / FRAME];
    const gain = gains[frame] ?? 0;
    return sample * (gain + ((gains[frame + 1] ?? gain) - gain) * part);
  });
}

/** Speech has peaks far above its level, so a plain gain would crackle long before it was as loud as a tone. */
export function speechAt(level: number, speech: Float32Array): Float32Array {
  const even = evenOut(speech);
  const limited = (gain: number): Float32Array => even.map((sample) => CEILING * Math.tanh((gain * sample) / CEILING));
  // The limiter takes some of the gain back, so it is corrected twice.
  let gain = level;
  for (let pass = 0; pass < 2; pass++) gain *= level / levelOf(limited(gain));
  return limited(gain);
}
