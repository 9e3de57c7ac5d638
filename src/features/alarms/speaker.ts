import { guard } from "../../base/log.ts";
import { atMost, sleepUnlessAborted } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { Call, Reply } from "./calls.ts";
import type { Driver, DriverDeps, Job } from "./driver.ts";
import { announcementOf } from "./logic/announcement.ts";
import { faultOf, SPEAKER_FEATURES, supports, voiceLanguage } from "./logic/household.ts";
import { isEnd, type Ring } from "./logic/ring.ts";
import { TONE_LENGTH, type Tone, tonePath } from "./logic/tones.ts";
import { type Entry, Playlist } from "./playlist.ts";
import type { Borrowed } from "./saved.ts";

/** A tone that begins too softly beats one that is late. A quiet sentence must not begin at a siren's volume. */
const WAIT_FOR_VOLUME = { loud: 300, quiet: 3 * SECOND };
/** A speaker answers before it has begun to play. */
const START_UP = SECOND / 2;

/** Few speakers tell when they have finished, so this is a slow voice's pace. */
const timeToSay = (sentence: string): number => SECOND + sentence.length * 85;

export class SpeakerDriver implements Driver {
  private readonly playlist = new Playlist();
  private playing: AbortController | undefined;

  constructor(private readonly deps: DriverDeps) {}

  get isBusy(): boolean {
    return this.playing !== undefined;
  }

  ring(job: Job): void {
    const announcement = announcementOf(job.ring, this.voiceOf(job.ring) !== undefined);
    if (this.playlist.add(job, announcement)) this.playNext();
  }

  /** Someone has answered the siren. What is being said is said to its end. */
  stopRepeats(place: string, isTest: boolean): void {
    this.playlist.dropRepeats(place, isTest);
  }

  cancel(): void {
    this.playlist.clear();
    this.playNext();
  }

  private playNext(): void {
    this.playing?.abort();
    const entry = this.playlist.next();
    const playing = entry && new AbortController();
    this.playing = playing;
    if (!entry || !playing) return;
    const finish = (): void => {
      if (playing.signal.aborted) return;
      this.playlist.finish();
      this.playNext();
    };
    guard(this.deps.log, "a speaker", () => this.play(entry, playing.signal).finally(finish));
  }

  /** One round: the tone, then the sentence. */
  private async play(entry: Entry, signal: AbortSignal): Promise<void> {
    const { job, announcement, round } = entry;
    const { ring } = job;
    const { tone, volume } = announcement;
    const voice = this.voiceOf(ring);
    if (round === 0) this.reportVoice(ring);
    if (!tone && !voice) return;
    const onLost = round === 0 ? job.onLost : undefined;
    if (entry.needsVolume && !isEnd(ring.kind)) await this.turnUp(ring, volume);
    if (signal.aborted) return;
    if (tone) {
      const reply = await this.playTone(ring, tone, onLost);
      if (reply === "lost") return;
      // A speaker that timed out may be playing all the same.
      if (reply === "ok" || reply === "timeout") await sleepUnlessAborted(TONE_LENGTH[tone] + START_UP, signal);
    }
    if (!voice || signal.aborted || !job.holds()) return;
    const message = announcement.sentences[round] ?? ring.message;
    const data = { ...voice, media_player_entity_id: ring.device.id, message, cache: true };
    const call: Call = { name: "sentence", action: "tts.speak", data, onLost: tone ? undefined : onLost };
    if ((await this.deps.calls.make(ring, call)) === "ok") await sleepUnlessAborted(timeToSay(message), signal);
  }

  private voiceOf({ alarm: { voice } }: Ring): { entity_id: string; language?: string } | undefined {
    const { language } = this.deps;
    const household = this.deps.household();
    if (!voice || faultOf({ kind: "voice", id: voice }, household, language)) return undefined;
    return { entity_id: voice, language: voiceLanguage(household.voices.get(voice) ?? [], language) };
  }

  private reportVoice(ring: Ring): void {
    if (!ring.alarm.voice) return;
    const device = { kind: "voice", id: ring.alarm.voice } as const;
    const fault = faultOf(device, this.deps.household(), this.deps.language);
    if (fault) this.deps.calls.record({ ...ring, device }, "sentence", fault);
  }

  private async turnUp(ring: Ring, volume: number | undefined): Promise<void> {
    const { calls, borrowings, household } = this.deps;
    const entity_id = ring.device.id;
    const speaker = household().states.get(entity_id);
    const { volume_level, is_volume_muted } = speaker?.attributes ?? {};
    const setsVolume = volume !== undefined && supports(speaker, SPEAKER_FEATURES.volume);
    const undo: Borrowed["undo"] = [];
    if (setsVolume && typeof volume_level === "number") undo.push({ service: "volume_set", data: { volume_level } });
    const canMute = supports(speaker, SPEAKER_FEATURES.mute);
    if (canMute && is_volume_muted === true) undo.push({ service: "volume_mute", data: { is_volume_muted } });
    // It may be on its way back to muted, from the alert before this one.
    const wasMuted = borrowings.borrow(ring, undo).some(({ service }) => service === "volume_mute");
    const call = (name: Call["name"], service: string, data: object): Promise<Reply> =>
      calls.make(ring, { name, action: `media_player.${service}`, data: { entity_id, ...data } });
    const answers = [
      setsVolume && call("volume", "volume_set", { volume_level: volume }),
      canMute && (wasMuted || is_volume_muted !== false) && call("unmute", "volume_mute", { is_volume_muted: false }),
    ];
    await atMost(WAIT_FOR_VOLUME[ring.isQuiet ? "quiet" : "loud"], Promise.all(answers));
  }

  private playTone(ring: Ring, tone: Tone, onLost: Call["onLost"]): Promise<Reply> {
    const { calls, household, addressOf } = this.deps;
    const entity_id = ring.device.id;
    const data = {
      entity_id,
      media_content_id: addressOf(tonePath(tone)),
      media_content_type: "music",
      // The speaker then goes back to what it was playing.
      ...(supports(household().states.get(entity_id), SPEAKER_FEATURES.announce) && { announce: true }),
    };
    return calls.make(ring, { name: "tone", action: "media_player.play_media", data, onLost });
  }
}
