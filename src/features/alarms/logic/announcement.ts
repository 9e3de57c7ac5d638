import { isEnd, type Ring } from "./ring.ts";
import type { Tone } from "./tones.ts";

/** What a speaker plays for a ring. */
export interface Announcement {
  tone?: Tone;
  /** One for each time that it is played. */
  sentences: string[];
  /** From 0 to 1. If not given, the volume stays as it is. */
  volume?: number;
  /** A higher one interrupts a lower one. */
  urgency: number;
}

/** In percent: to be heard in the room, and not outside it. */
const QUIET_VOLUME = 25;

function toneOf({ kind, isElsewhere }: Ring, hasVoice: boolean): Tone | undefined {
  if (kind === "siren") return isElsewhere ? "other-place" : "siren";
  if (kind === "pre_alert") return "pre-alert";
  // With no sentence after it, a lapse's tone would be taken for an all-clear.
  return kind === "all_clear" || (kind === "lapse" && hasVoice) ? "all-clear" : undefined;
}

function urgencyOf({ kind, isElsewhere }: Ring): number {
  if (kind === "siren" || kind === "hide") return isElsewhere ? 3 : 4;
  if (kind === "pre_alert") return isElsewhere ? 1 : 2;
  return 0;
}

export function announcementOf(ring: Ring, hasVoice: boolean): Announcement {
  const { kind, alarm, message, repeated = message, isQuiet } = ring;
  const percent = isQuiet ? Math.min(alarm.volume, QUIET_VOLUME) : alarm.volume;
  const repeats = kind === "siren" ? Math.max(0, alarm.times - 1) : 0;
  return {
    tone: toneOf(ring, hasVoice),
    sentences: [message, ...Array.from({ length: repeats }, () => repeated)],
    volume: percent === 0 || isEnd(kind) ? undefined : percent / 100,
    urgency: urgencyOf(ring),
  };
}
