import { SAMPLE_RATE, silence } from "./format.ts";
import { TONE_LENGTH, type Tone } from "./tones.ts";

/** A speaker that wakes from standby swallows the start of a sound. */
const LEAD_IN = 0.1;
/** A note that starts or stops at once would click. */
const FADE = 0.006;
/** How long a clip's tone sounds before the words, in seconds. Border towns have 15 s in all. */
const OPENING = 1;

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
  /** What a clip begins with, if not the first second of `notes`. */
  opening?: Note[];
  /** The loudest sample, of 1. Encoding overshoots a little, so none is at 1. */
  peak: number;
}

const harmonics = (multiples: number[], fall = 1): Timbre["partials"] =>
  multiples.map((multiple) => [multiple, 1 / multiple ** fall]);

/** A square wave, as far up as a small speaker plays. */
const SQUARE: Timbre = { partials: harmonics([1, 3, 5, 7, 9, 11, 13, 15]), decay: 0 };
const HORN: Timbre = { partials: harmonics([1, 2, 3, 4]), decay: 0.5 };
const CHIME: Timbre = { partials: harmonics([1, 2, 4]), decay: 2 };
const BELL: Timbre = { partials: harmonics([1, 2], 3), decay: 2.5 };

/** The pitches one after another, a note each `step` seconds, played once from each of `starts`. */
function phrase(starts: number[], pitches: number[], step: number, length: number): Note[] {
  return starts.flatMap((start) => pitches.map((pitch, index) => ({ start: start + index * step, length, pitch })));
}

/** Every note holds its pitch. The public siren glides up and down, and no tone may be taken for it. */
const SCORES: Record<Tone, Score> = {
  // T-3, as smoke alarms for bedrooms play it: three half-second beeps at 520 Hz, half a second apart.
  siren: {
    timbre: SQUARE,
    peak: 0.92,
    notes: phrase([0, 1, 2], [520], 0, 0.5),
    opening: phrase([0], [520], 0, 0.9),
  },
  // Three bursts of a fast trill. It must never be taken for the siren, which sends people out to the stairwell.
  infiltration: { timbre: SQUARE, peak: 0.85, notes: phrase([0, 1, 2], [880, 698, 880, 698, 880, 698], 0.13, 0.11) },
  // Two slow falling notes, twice.
  "other-place": { timbre: HORN, peak: 0.85, notes: phrase([0, 1.2], [740, 587], 0.5, 0.46) },
  // Three rising chimes, three times.
  "pre-alert": { timbre: CHIME, peak: 0.85, notes: phrase([0, 0.96, 1.92], [659, 880, 1319], 0.26, 0.26) },
  // One soft major chord.
  "all-clear": {
    timbre: BELL,
    peak: 0.35,
    notes: phrase([0], [392, 494, 587, 784], 0.16, 1.85),
    opening: phrase([0], [392, 587], 0.16, 0.8),
  },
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

function play(notes: Note[], seconds: number, { timbre, peak }: Score): Float32Array {
  const samples = silence(seconds);
  for (const note of notes) addNote(samples, note, timbre);
  const loudest = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * peak) / loudest);
}

export function wholeTone(tone: Tone): Float32Array {
  return play(SCORES[tone].notes, TONE_LENGTH[tone] / 1000, SCORES[tone]);
}

/** The second of tone that comes before a clip's words. */
export function openingOf(tone: Tone): Float32Array {
  const score = SCORES[tone];
  const notes = score.opening ?? score.notes.filter(({ start, length }) => start + length <= OPENING);
  return play(notes, LEAD_IN + OPENING, score);
}
