import type { Tone } from "./logic/tones.ts";

export type { Tone };

/** One round of an alarm on a speaker. Without words or a voice, it is the tone alone. */
export interface ClipSpec {
  tone: Tone;
  words?: string;
  /** A `tts` entity. */
  voice?: string;
  /** The words name a place. The www folder is public, so the file gets a name that cannot be guessed. */
  isPrivate?: boolean;
}

export interface Clip {
  /** Under Home Assistant's address, such as `/local/red_alert/tones/siren.mp3`. */
  path: string;
  seconds: number;
  hasWords: boolean;
}

/** The fields of `tts.speak` that make a voice speak the chosen language. */
export interface SpeechOptions {
  language: string;
  options?: { voice: string };
}
