import { SECOND } from "../../../base/time.ts";
import type { Attempt, DeviceCall, LoopMemory } from "./device-call.ts";
import { type Device, type DeviceState, SPEAKER_FEATURES, supports } from "./household.ts";
import { quirksOf } from "./integrations.ts";
import { markSounded } from "./progress.ts";
import { markLeft, putBackAttempt, saveDeviceState } from "./saved-device-states.ts";
import type { SavedDeviceState } from "./state.ts";
import type { WantedSound } from "./wanted-state.ts";
import { isHiding, type World } from "./world.ts";

/** A tone that begins too softly beats one that is late. A hushed one must not begin at a siren's volume. */
const WAIT_FOR_VOLUME = { loud: 300, hushed: 3 * SECOND };
/** A speaker answers before it has begun to play. */
const START_UP = 300;
/** Some players are asked for their state only every ten seconds. */
const STATE_LAGS = 15 * SECOND;

/** Few speakers tell when they have finished, so this is a slow voice's pace. */
const timeToSay = (sentence: string): number => SECOND + sentence.length * 85;

const can = (speaker: DeviceState | undefined, feature: keyof typeof SPEAKER_FEATURES): boolean =>
  supports(speaker, SPEAKER_FEATURES[feature]);

const hasOurs = (speaker: DeviceState | undefined): boolean =>
  /\/local\/red_alert\/|\/tts_proxy\//.test(String(speaker?.attributes.media_content_id));

function playsMusic({ snapshot, household }: World, id: string, { playing, running }: LoopMemory): boolean {
  const speaker = household.states.get(id);
  if (speaker?.state !== "playing" || hasOurs(speaker)) return false;
  return can(speaker, "announce") || (!running && snapshot.now > (playing?.until ?? 0) + STATE_LAGS);
}

function call(id: string, name: DeviceCall["name"], service: string, data: object = {}): DeviceCall {
  return { name, action: `media_player.${service}`, data: { entity_id: id, ...data } };
}

/** The call that makes the sound, and how long the sound lasts. */
function playOf(
  world: World,
  id: string,
  { sound, volume, ring }: WantedSound,
): { play: DeviceCall; length: number; key: string } {
  const { announceAt } = quirksOf(world.household.integrations.get(id));
  const percent = volume === undefined ? ring.alarm.volume : Math.round(volume * 100);
  // The speaker then goes back to what it was playing.
  const announces = can(world.household.states.get(id), "announce");
  const announcement = announces && { announce: true, extra: announceAt?.(percent || undefined) };
  // AirPlay answers only when the sound has ended.
  const playMedia = (name: DeviceCall["name"], media_content_id: string, extraTime: number): DeviceCall => ({
    ...call(id, name, "play_media", { media_content_id, media_content_type: "music", ...announcement }),
    extraTime,
  });
  if (!("sentence" in sound)) {
    const { path, seconds } = world.clip(sound);
    const length = seconds * SECOND;
    return {
      play: playMedia("tone", world.origin + path, length),
      length,
      key: `${sound.tone} ${sound.words} ${volume}`,
    };
  }
  const { sentence: message, voice } = sound;
  const length = timeToSay(message);
  const speech = world.speechOptions(voice);
  // `tts.speak` has no way to give an announcement its volume.
  if (announces && announceAt) {
    const query = new URLSearchParams({ message, language: speech?.language ?? "", ...speech?.options });
    return { play: playMedia("sentence", `media-source://tts/${voice}?${query}`, length), length, key: message };
  }
  const data = { entity_id: voice, ...speech, media_player_entity_id: id, message, cache: true };
  return { play: { name: "sentence", action: "tts.speak", data, extraTime: length }, length, key: message };
}

/** The calls that make a speaker loud enough, and how to undo them. Music is never made louder. */
function preparationsOf(
  world: World,
  id: string,
  wanted: WantedSound,
  loop: LoopMemory,
): { before: DeviceCall[]; after: DeviceCall[]; undo: SavedDeviceState["undo"] } {
  const { state, household, snapshot } = world;
  const { volume, ring } = wanted;
  const speaker = household.states.get(id);
  const { announceAt, unmuteSilences } = quirksOf(household.integrations.get(id));
  const saved = state.savedDeviceStates[id];
  const { volume_level = state.volumes[id], is_volume_muted: isMuted } = speaker?.attributes ?? {};
  // On a repeat, someone who has turned the speaker down is not overruled.
  const isSet = ring.progress !== undefined && saved?.left?.set.volume_level === volume;
  const setsVolume =
    volume !== undefined && !isSet && can(speaker, "volume") && !(announceAt && can(speaker, "announce"));
  const mayBeMuted = isMuted === true || (isMuted !== false && !unmuteSilences && !ring.progress);
  const unmutes = ring.row.speaker?.volume !== undefined && can(speaker, "mute") && mayBeMuted;
  const stopsMusic = playsMusic(world, id, loop) && (setsVolume || unmutes || isHiding(snapshot));
  const stopBy = can(speaker, "pause") ? "media_pause" : can(speaker, "stop") && "media_stop";

  const waitAtMost = WAIT_FOR_VOLUME[isHiding(snapshot) && ring.row.ring !== "siren" ? "hushed" : "loud"];
  const onOk = (then: World): void => markLeft(then, id, { volume_level: volume });
  const louder = [
    ...(unmutes
      ? [{ ...call(id, "unmute", "volume_mute", { is_volume_muted: false }), waitAtMost: setsVolume ? 0 : waitAtMost }]
      : []),
    ...(setsVolume ? [{ ...call(id, "volume", "volume_set", { volume_level: volume }), waitAtMost, onOk }] : []),
  ].map((one) => ({ ...one, isOptional: true }));
  const undo = [
    ...(setsVolume && typeof volume_level === "number" ? [{ service: "volume_set", data: { volume_level } }] : []),
    ...(unmutes && isMuted ? [{ service: "volume_mute", data: { is_volume_muted: true } }] : []),
    ...(stopsMusic && stopBy === "media_pause" ? [{ service: "media_play", data: {} }] : []),
  ];
  if (!stopsMusic) return { before: louder, after: [], undo };
  // Music that cannot be stopped is at least replaced before the volume goes up.
  if (!stopBy) return { before: [], after: louder, undo };
  return {
    before: [{ ...call(id, "pause", stopBy), isOptional: true, waitAtMost: SECOND / 2 }, ...louder],
    after: [],
    undo,
  };
}

/** `media_stop` on a player that announces would end its music, and not the announcement. */
const canCut = (speaker: DeviceState | undefined): boolean => can(speaker, "stop") && !can(speaker, "announce");

export function speakerAttempt(
  world: World,
  device: Device,
  wanted: WantedSound,
  loop: LoopMemory,
): Attempt | undefined {
  const { snapshot, household } = world;
  const { id } = device;
  const { ring, purpose, rounds, lasts } = wanted;
  const { play, length, key } = playOf(world, id, wanted);
  const { playing, running } = loop;
  if (running?.key === key || snapshot.now < (ring.progress?.nextAt ?? 0)) return undefined;
  // A city's quarters sound seconds apart. If each began the clip again, its words would never be reached.
  if (playing?.key === key && snapshot.now < playing.until) return undefined;
  const isUrgent = Boolean(ring.row.speaker?.urgency);
  if (running && !isUrgent) return undefined;

  const speaker = household.states.get(id);
  const { before, after, undo } = preparationsOf(world, id, wanted, loop);
  saveDeviceState(world, device, purpose, undo);
  // AirPlay refuses a sound while another plays.
  const cut =
    running && canCut(speaker) ? [{ ...call(id, "pause", "media_stop"), isOptional: true, waitAtMost: SECOND }] : [];
  const wasPlaying = speaker?.state === "playing";
  return {
    device,
    purpose,
    calls: [...cut, ...before, play, ...after],
    key,
    isUrgent,
    // A sentence that fails may be the voice's fault.
    isEvidence: play.name === "tone",
    isProvedBy: (entity) => entity.state === "playing" && (!wasPlaying || (entity !== speaker && hasOurs(entity))),
    onDone(then, took) {
      const { now } = then.snapshot;
      const until = took >= length ? now : now - took + Math.min(took, 1.5 * SECOND) + START_UP + length;
      const startedAgo = took >= length ? took : 0;
      const progress = markSounded(then, ring, lasts - startedAgo, until);
      // No other area may join a ring that has had its last round.
      if (progress.rounds >= rounds) progress.endsAt = Math.min(progress.endsAt, until);
      if (!loop.running) loop.playing = { key, until };
    },
  };
}

/** For a speaker that has nothing to play. `isOver` if it is to be put back. */
export function restingSpeakerAttempt(
  world: World,
  device: Device,
  isOver: boolean,
  loop: LoopMemory,
): Attempt | undefined {
  const { snapshot, state, household } = world;
  const { id } = device;
  const { playing, running } = loop;
  const saved = state.savedDeviceStates[id];
  const speaker = household.states.get(id);
  if (!saved || saved.putBackAt !== undefined) return undefined;
  // There will be no later step to wait for.
  const mustHurry = isOver && snapshot.stopped;
  const isCutShort = running
    ? running.isEvidence === true
    : playing !== undefined && snapshot.now < playing.until - START_UP;
  // A player that is set to repeat would play our clip for ever.
  const isLooping =
    playing !== undefined && speaker?.state === "playing" && hasOurs(speaker) && snapshot.now > playing.until + SECOND;
  if ((isCutShort || isLooping) && canCut(speaker) && !mustHurry) {
    const calls = [{ ...call(id, "pause", "media_stop"), isOptional: true }];
    const onDone = (): void => {
      loop.playing = undefined;
    };
    return { device, purpose: saved.ring, calls, key: "stop", isUrgent: true, onDone };
  }
  if (running || (snapshot.now < (playing?.until ?? 0) && !mustHurry)) return undefined;
  // Someone has put the music on again, and it must not play at the siren's volume until the all-clear.
  const hasLoudMusic =
    saved.left !== undefined && snapshot.now - saved.left.at > STATE_LAGS && playsMusic(world, id, loop);
  if (!isOver && !hasLoudMusic) return undefined;
  // A player that has dropped its music for our clip would play the clip again.
  return putBackAttempt(
    world,
    device,
    (service) => service !== "media_play" || (speaker?.state === "paused" && !hasOurs(speaker)),
  );
}
