import { startPhones } from "../home-assistant/phones.ts";
import { connectCore } from "../support/core.ts";
import { HOME, siren } from "../support/messages.ts";
import { sleep } from "../support/wait.ts";
import { median, report, serve, startClient } from "./clients.ts";
import { wide } from "./delays.ts";

const ROUNDS = 11;
const SPEAKER = "media_player.kitchen";

/** Twenty devices. The five that hang are listed first. */
async function household() {
  const { add } = await startPhones();
  const ids = Array.from({ length: 14 }, (_, index) => `${index < 3 ? "slow" : "phone"}_${index}`);
  for (const [index, id] of ids.entries()) await add(id, index % 2 ? "ios" : "android");
  return {
    phones: ids.map((id) => `notify.mobile_app_${id}`),
    speakers: ["media_player.slow", "media_player.muted", "media_player.fixed_volume", SPEAKER],
    lights: ["light.slow", "light.hall"],
    voice: "tts.voice",
  };
}

/** Gives a function that resolves with the times at which the speaker is next called, and next told to play. */
async function listenToSpeaker(core) {
  let listener = () => undefined;
  await core.send({ type: "subscribe_events", event_type: "household" }, ({ data }) => {
    if (data.entity_id === SPEAKER) listener(data.did);
  });
  return () =>
    new Promise((resolve) => {
      let called;
      listener = (did) => {
        called ??= performance.now();
        if (did === "play") resolve({ called, played: performance.now() });
      };
    });
}

function summarise(what, samples) {
  const figures = (name) => {
    const times = samples.map((sample) => sample[name]);
    return `${name}: median ${median(times).toFixed(0)} ms, most ${Math.max(...times).toFixed(0)} ms`;
  };
  report(`${what}, ${samples.length} times`, figures("called"), figures("played"));
}

export async function alarmDelays() {
  const core = await connectCore();
  const nextRing = await listenToSpeaker(core);
  const ring = async (client, areas) => {
    const rung = nextRing();
    const published = performance.now();
    const sentAt = serve(client.feed, siren(areas));
    const { called, played } = await rung;
    const since = (start) => ({ called: called - start, played: played - start });
    return { fromPublication: since(published), fromReply: since(sentAt()) };
  };

  // A fresh start each time, with the default options, and the siren at another point between two polls.
  const quietDay = [];
  for (let round = 0; round < ROUNDS; round++) {
    const client = await startClient("product", { interval: undefined, alarms: [{ speakers: [SPEAKER] }] });
    await client.polled(3);
    await sleep(((round + 0.5) / ROUNDS) * 1000);
    quietDay.push((await ring(client, [HOME])).fromPublication);
    await client.stop();
  }
  summarise("publication to the speaker", quietDay);

  const alarms = [await household()];
  for (const areas of [[HOME], wide()]) {
    const samples = [];
    for (let round = 0; round < ROUNDS; round++) {
      const client = await startClient("product", { alarms });
      await client.polled(4);
      samples.push((await ring(client, areas)).fromReply);
      await client.stop();
    }
    summarise(`reply to the speaker, 20 devices, ${areas.length} area(s)`, samples);
  }
  core.close();
}
