import { T3_REST, TONE_LENGTH, TONES, type Tone, toneFile } from "../../src/features/clips/logic/tones.ts";
import type { Ring } from "./sound-rules.ts";

const LEAST_URGENT_FIRST: readonly Tone[] = ["all-clear", "pre-alert", "other-place", "infiltration", "siren"];
const urgency = ({ tone }: Ring): number => LEAST_URGENT_FIRST.indexOf(tone);

/** In milliseconds. */
const roundOf = (tone: Tone): number => TONE_LENGTH[tone] + (tone === "siren" ? T3_REST : 0);

const RETRY_AFTER = 15_000;
/** Browsers allow sound from the first of these on. */
const GESTURES = ["click", "touchend", "keydown"];

interface Playing {
  place: string;
  ring: Ring;
  timer: number;
  source?: AudioBufferSourceNode;
}

/** Plays one tone at a time. It uses Web Audio, which alone tells beforehand whether the browser allows sound. */
export class SoundPlayer {
  playing: Playing | undefined;
  hasFailed = false;
  private readonly context = new AudioContext();
  private readonly buffers = new Map<Tone, AudioBuffer>();

  constructor(private readonly onChange: () => void) {
    // Without this, an iPad's silent switch mutes Web Audio.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession) audioSession.type = "playback";
    this.context.onstatechange = onChange;
    for (const type of GESTURES) addEventListener(type, () => this.resume(), { capture: true });
    void this.load();
  }

  get isAllowed(): boolean {
    return this.context.state === "running";
  }

  /** Another place's all-clear or pre-alert does not cut off a siren. */
  play(place: string, ring: Ring): void {
    const { playing } = this;
    if (playing && playing.place !== place && urgency(ring) < urgency(playing.ring)) return;
    if (ring.yields && playing?.place === place) return;
    this.stop();
    // Timed by the clock, or a tone that the browser held back would start at a tap an hour later.
    const timer = window.setTimeout(() => this.stop(), roundOf(ring.tone) * ring.rounds);
    this.playing = { place, ring, timer };
    this.resume();
    this.startSource();
    this.onChange();
  }

  /** With a place, only what is playing for that place. */
  stop(place?: string): void {
    const { playing } = this;
    if (!playing || (place !== undefined && place !== playing.place)) return;
    clearTimeout(playing.timer);
    playing.source?.stop();
    this.playing = undefined;
    this.onChange();
  }

  private resume(): void {
    if (!this.isAllowed) this.context.resume().catch(() => undefined);
  }

  private startSource(): void {
    const { playing, context } = this;
    const buffer = playing && this.buffers.get(playing.ring.tone);
    if (!buffer || playing.source) return;
    playing.source = new AudioBufferSourceNode(context, { buffer, loop: playing.ring.rounds > 1 });
    playing.source.connect(new GainNode(context, { gain: playing.ring.volume })).connect(context.destination);
    playing.source.start();
  }

  /** Ahead of time, so that a siren waits for no download. */
  private async load(): Promise<void> {
    const missing = TONES.filter((tone) => !this.buffers.has(tone));
    await Promise.allSettled(
      missing.map(async (tone) => {
        // Home Assistant has `/local` cached for a month, which would outlast an update.
        const reply = await fetch(new URL(toneFile(tone), import.meta.url), { cache: "no-cache" });
        const file = await this.context.decodeAudioData(await reply.arrayBuffer());
        const round = this.context.createBuffer(1, (roundOf(tone) / 1000) * file.sampleRate, file.sampleRate);
        round.copyToChannel(file.getChannelData(0), 0);
        this.buffers.set(tone, round);
        this.startSource();
      }),
    );
    this.hasFailed = this.buffers.size < TONES.length;
    if (this.hasFailed) setTimeout(() => this.load(), RETRY_AFTER);
    this.onChange();
  }
}
