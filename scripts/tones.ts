import { createMp3Encoder } from "wasm-media-encoders";
import { TONE_LENGTH, type Tone } from "../src/features/alarms/logic/tones.ts";

// Cast, Sonos and every browser play MP3 at this rate and a constant bit rate.
const SAMPLE_RATE = 44_100;
const BIT_RATE = 96;
/** A speaker that wakes from standby swallows the start of a sound. */
const LEAD_IN = 0.1;
/** A note that starts or stops at once would click. */
const FADE = 0.006;

interface Timbre {
  /** Each overtone, as its multiple of the pitch and its strength. */
  partials: readonly (readonly [number, number])[];
  /** How fast a note dies away, per second. */
  decay: number;
}

interface Note {
  /** In seconds. */
  start: number;
  length: number;
  /** In hertz. */
  pitch: number;
}

interface Score {
  timbre: Timbre;
  notes: Note[];
  /** The loudest sample, of 1. Encoding overshoots a little, so none is at 1. */
  peak: number;
}

/** Close to a square wave, which is what smoke alarms for bedrooms use. */
const BUZZER: Timbre = { partials: [1, 3, 5, 7].map((multiple) => [multiple, 1 / multiple]), decay: 0 };
const HORN: Timbre = { partials: [1, 2, 3, 4].map((multiple) => [multiple, 1 / multiple]), decay: 0.5 };
const CHIME: Timbre = { partials: [1, 2, 4].map((multiple) => [multiple, 1 / multiple]), decay: 2 };
const BELL: Timbre = { partials: [1, 2].map((multiple) => [multiple, 1 / multiple ** 3]), decay: 2.5 };

/** The pitches one after another, a note each `step` seconds, played once from each of `starts`. */
function phrase(starts: number[], pitches: number[], step: number, length: number): Note[] {
  return starts.flatMap((start) => pitches.map((pitch, index) => ({ start: start + index * step, length, pitch })));
}

/** Every note holds its pitch. The public siren glides up and down, and no tone may be taken for it. */
const SCORES: Record<Tone, Score> = {
  // Three bursts of fast, harsh beeps.
  siren: { timbre: BUZZER, peak: 0.85, notes: phrase([0, 0.98, 1.96], [520, 1040, 520, 1040, 520, 1040], 0.14, 0.11) },
  // Two slow falling notes, twice.
  "other-place": { timbre: HORN, peak: 0.85, notes: phrase([0, 1.2], [740, 587], 0.5, 0.46) },
  // Three rising chimes, three times.
  "pre-alert": { timbre: CHIME, peak: 0.85, notes: phrase([0, 0.96, 1.92], [659, 880, 1319], 0.26, 0.26) },
  // One soft major chord.
  "all-clear": { timbre: BELL, peak: 0.35, notes: phrase([0], [392, 494, 587, 784], 0.16, 1.85) },
};

function addNote(samples: Float32Array, { start, length, pitch }: Note, { partials, decay }: Timbre): void {
  const first = Math.round((LEAD_IN + start) * SAMPLE_RATE);
  for (let index = 0; index < length * SAMPLE_RATE; index++) {
    const time = index / SAMPLE_RATE;
    const envelope = Math.min(1, time / FADE, (length - time) / FADE) * Math.exp(-decay * time);
    let wave = 0;
    for (const [multiple, strength] of partials) wave += strength * Math.sin(2 * Math.PI * pitch * multiple * time);
    samples[first + index] = (samples[first + index] ?? 0) + envelope * wave;
  }
}

function synthesise(tone: Tone): Float32Array {
  const { notes, timbre, peak } = SCORES[tone];
  const samples = new Float32Array((TONE_LENGTH[tone] / 1000) * SAMPLE_RATE);
  for (const note of notes) addNote(samples, note, timbre);
  const loudest = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * peak) / loudest);
}

/** The tone as an MP3 file. */
export async function buildTone(tone: Tone): Promise<Buffer> {
  const encoder = await createMp3Encoder();
  encoder.configure({ channels: 1, sampleRate: SAMPLE_RATE, outputSampleRate: SAMPLE_RATE, bitrate: BIT_RATE });
  // The encoder reuses its buffer, so the first part is copied before the second is asked for.
  const body = Buffer.from(encoder.encode([synthesise(tone)]));
  return Buffer.concat([body, encoder.finalize()]);
}
