import { placeOf } from "../../engine/place.ts";
import type { Timings } from "../../engine/state.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { HouseholdWatch } from "./household-watch.ts";
import { voiceLanguage } from "./logic/household.ts";
import { usualSentences } from "./logic/rehearsal.ts";
import { cacheSentence } from "./lookups.ts";

/** What each connection has been asked. Core keeps the audio on disk, so asking a restarted one costs no cloud call. */
const asked = new WeakMap<HouseholdWatch, Set<string>>();

/** Asks each voice for its places' usual sentences, so that a siren needs neither the cloud nor its delay. */
export async function cacheUsualSentences(watch: HouseholdWatch, snapshot: Snapshot, timings: Timings): Promise<void> {
  const done = asked.get(watch) ?? new Set();
  asked.set(watch, done);
  for (const alarm of watch.known) {
    const { voice = "" } = alarm;
    const place = placeOf(alarm, snapshot.places);
    const language = voiceLanguage(watch.voices.get(voice) ?? [], snapshot.display.language);
    // A place that moves would tell a cloud voice of every town that a person drives through.
    const isSettled = place && (place === snapshot.home || place.movedAt === 0);
    if (!isSettled || !language || alarm.speakers.length === 0) continue;
    for (const sentence of usualSentences(snapshot, timings, place, alarm)) {
      const key = `${voice} ${sentence}`;
      if (done.has(key)) continue;
      done.add(key);
      await cacheSentence(watch.rest, voice, language, sentence).catch(() => done.delete(key));
    }
  }
}
