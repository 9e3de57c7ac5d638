// Clips are made ahead through Core's own conversion, and a siren never waits for a voice.
import { decode, sketch } from "../features/clips/audio.ts";
import { ROCKETS } from "../support/messages.ts";
import { night } from "./night.ts";
import { sleepTo, within } from "./time.ts";

const isClip = ({ url }) => url.includes("/clips/");

async function hasWords({ url }) {
  const reply = await fetch(new URL(new URL(url, process.env.HA_URL).pathname, process.env.HA_URL));
  const { samples } = await decode(new Uint8Array(await reply.arrayBuffer()));
  return /^#+\.?w+\.+#/.test(sketch(samples));
}

night("a siren has its words after a restart, though the voice is down by then", async (house, check) => {
  const [speaker, voice] = [await house.speaker("a"), await house.voice()];
  await house.start({ alarms: [{ speakers: [speaker.id], voice: voice.id }] });
  await within(30, () => voice.did("speak").length > 1);
  await voice.set({ refuses: true });
  await house.stop();
  await house.start();
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 3);
  const [played] = speaker.did("play", at);
  check("Core serves a tone, the words and the tone", played && (await hasWords(played)));
});

night("the tone rings alone while the voice fails, and the words join it", async (house, check) => {
  const [speaker, voice] = [await house.speaker("a"), await house.voice({ refuses: true })];
  await house.start({ alarms: [{ speakers: [speaker.id], voice: voice.id, ring_seconds: 150 }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 2);
  check("the tone", speaker.did("play", at)[0]?.url.endsWith("/local/red_alert/tones/siren.mp3"));
  await voice.set({ refuses: false });
  check("the words", await within(120, () => speaker.did("play", at).some(isClip)));
});

night("a new language is spoken from the next siren on", async (house, check) => {
  const [speaker, voice] = [await house.speaker("a"), await house.voice()];
  await house.start({ language: undefined, alarms: [{ speakers: [speaker.id], voice: voice.id }] });
  const saved = performance.now();
  await house.save({ language: "ru" });
  const inRussian = () => voice.did("speak", saved).filter(({ language }) => language === "ru");
  check("the voice is asked ahead", await within(30, () => inRussian().length > 1));
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 3);
  check(
    "its words are Russian",
    inRussian().every(({ message }) => /[а-я]/.test(message)),
  );
  check("a clip plays", speaker.did("play", at).some(isClip));
});
