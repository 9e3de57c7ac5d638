import { household } from "../household/household.ts";
import { sleepTo } from "../household/time.ts";
import { ROCKETS } from "../support/messages.ts";

const medianLevel = (frames) => frames.map(({ level }) => level).sort((a, b) => a - b)[frames.length >> 1];

/** In seconds from the feed's reply, but for `softer`: by how many decibels the words are under the tone. */
function measure(heard, start) {
  const frames = heard
    .filter(({ at }) => at >= start - 100)
    .map((frame) => ({ ...frame, at: (frame.at - start) / 1000 }));
  const speech = frames.filter(({ isSpeech }, index) => isSpeech && frames[index + 3]?.isSpeech);
  const tone = frames.filter(({ isSpeech }) => !isSpeech);
  return {
    firstSound: frames[0]?.at,
    firstWords: speech[0]?.at,
    lastSound: frames.at(-1)?.at,
    longestSilence: Math.max(...frames.map(({ at }, index) => at - (frames[index - 1]?.at ?? at))),
    softer: 20 * Math.log10(medianLevel(tone) / medianLevel(speech)),
  };
}

/** Rings one rocket siren, which nobody answers, on a fresh product. Gives what came out of each player. */
export async function ringSiren(players) {
  const house = await household();
  try {
    await house.start({ alarms: [{ speakers: players.map(({ id }) => id), voice: "tts.voice" }] });
    await sleepTo(performance.now(), 10);
    const start = await house.say(1, ROCKETS);
    await sleepTo(start, 78);
    return players.map(({ name, heard }) => ({ name, ...measure(heard, start) }));
  } finally {
    await house.stop();
  }
}
