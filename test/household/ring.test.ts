// An alarm rings until someone answers, and gets through a device's bad moment.

import { rest } from "../support/core.ts";
import { INFILTRATION, PRE, ROCKETS } from "../support/messages.ts";
import { sleep } from "../support/wait.ts";
import { call, socket } from "./devices.ts";
import { night } from "./night.ts";
import { isSilent, shows, wakes, words } from "./phone.ts";
import { EILAT } from "./places.ts";
import { sleepTo, within } from "./time.ts";

night("a siren rings for a minute if nobody answers", async (house, check) => {
  const [speaker, phone] = [await house.speaker("a"), await house.phone("a", "ios")];
  await house.start({ alarms: [{ speakers: [speaker.id], phones: [phone.id] }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 80);
  check("the speaker still plays after 40 s", speaker.did("play", at + 40_000).length > 0);
  check("it starts nothing after 65 s", speaker.did("play", at + 65_000).length === 0);
  check("the phone is woken four or five times", [4, 5].includes(phone.got(at).filter(wakes).length));
});

night("an answer ends it", async (house, check) => {
  const [speaker, phone] = [await house.speaker("a"), await house.phone("a")];
  await house.start({ alarms: [{ speakers: [speaker.id], phones: [phone.id] }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 3);
  await phone.press(at);
  await sleepTo(at, 35);
  check("it rang", speaker.did("play", at).length > 0 && phone.got(at).some(wakes));
  check("nothing more sounds", speaker.did("play", at + 5000).length + phone.got(at + 5000).filter(wakes).length === 0);
});

night("devices that refuse for a moment", async (house, check) => {
  const [speaker, light, phone] = [await house.speaker("a"), await house.light("a"), await house.phone("a")];
  await house.start({ alarms: [{ speakers: [speaker.id], lights: [light.id], phones: [phone.id] }] });
  for (const device of [speaker, light]) await device.set({ refuses: true });
  phone.relayStatus = 500;
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 4);
  for (const device of [speaker, light]) await device.set({ refuses: false });
  phone.relayStatus = 201;
  await sleepTo(at, 9);
  check("the speaker plays", speaker.did("play", at).length > 0);
  check("the light comes on", await light.is("on"));
  check("the phone is woken", phone.got(at).some(wakes));
});

night("a siren while a speaker is busy with the pre-alert", async (house, check) => {
  const speaker = await house.speaker("a", { blocks: 6 });
  await house.start({ alarms: [{ speakers: [speaker.id] }] });
  const early = await house.say(10, PRE);
  await within(5, () => speaker.did("play", early).length > 0);
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 8);
  const [before] = speaker.did("play", early);
  check("the siren is played", before && speaker.did("play", at).some(({ url }) => url !== before.url));
});

night("a save and a crash do not cut it short", async (house, check) => {
  const speaker = await house.speaker("a");
  await house.start({ alarms: [{ speakers: [speaker.id] }] });
  const at = await house.say(1, ROCKETS);
  await house.save({ tzofar: false });
  await sleepTo(at, 10);
  await house.stop("SIGKILL");
  await house.start();
  await sleepTo(at, 80);
  check("it plays on after both", speaker.did("play", at + 30_000).length > 0);
  check("and ends on time", speaker.did("play", at + 65_000).length === 0);
});

night("two areas of one city are one ring", async (house, check) => {
  const phone = await house.phone("a", "ios");
  await house.start({ city_names: ["חיפה"], alarms: [{ phones: [phone.id] }] });
  const at = await house.say(1, ROCKETS, ["חיפה - מערב"]);
  await sleepTo(at, 4);
  const { shelter_by } = (await house.status()).attributes;
  await house.say(1, ROCKETS, ["חיפה - מערב", "חיפה - מפרץ"]);
  await sleepTo(at, 12);
  check("one critical push in 12 s", phone.got(at).filter(wakes).length === 1);
  check("the countdown runs on", (await house.status()).attributes.shelter_by === shelter_by);
});

night("an infiltration wakes people, and rockets meanwhile are heard", async (house, check) => {
  const [speaker, light, phone] = [await house.speaker("a"), await house.light("a"), await house.phone("a", "ios")];
  await house.start({ alarms: [{ speakers: [speaker.id], lights: [light.id], phones: [phone.id] }] });
  const hide = await house.say(13, INFILTRATION);
  await sleepTo(hide, 8);
  check("a speaker with no voice sounds, at half volume", speaker.did("play", hide)[0]?.volume === 0.4);
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 8);
  check(
    "the rockets sound at full volume",
    speaker.did("play", at).some(({ volume }) => volume === 0.8),
  );
  check("people are kept from the stairwell", /stair/i.test(words(phone.got(at))));
  check("the lights stay dark", light.did("on").length === 0);
});

night("a light that a timer turns off", async (house, check) => {
  const [hall, lamp] = [await house.light("hall"), await house.light("lamp")];
  await lamp.turn("on");
  await house.start({ alarms: [{ lights: [hall.id, lamp.id], ring_seconds: 15 }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 9);
  await hall.turn("off");
  check("is lit again while the siren rings", await within(3, () => hall.is("on")));
  await sleepTo(at, 20);
  await lamp.turn("off");
  await house.end();
  check("and stays off after that, through the all-clear", await lamp.is("off"));
  check("the other is put back", await within(10, () => hall.is("off")));
});

night("groups are put back member by member", async (house, check) => {
  const [lamp, nursery] = [await house.light("lamp"), await house.light("nursery")];
  const [soft, loud] = [await house.speaker("soft"), await house.speaker("loud", { level: 0.3 })];
  await lamp.turn("on");
  const [lights, speakers] = [
    await house.group("light", [lamp, nursery]),
    await house.group("media_player", [soft, loud]),
  ];
  await house.start({ alarms: [{ lights: [lights.id], speakers: [speakers.id] }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 8);
  check("they rang", (await nursery.is("on")) && loud.did("play", at).length > 0);
  await house.end();
  check("the lights", await within(25, async () => (await lamp.is("on")) && (await nursery.is("off"))));
  check(
    "the volumes",
    await within(25, async () => (await soft.set()).volume === 0.05 && (await loud.set()).volume === 0.3),
  );
});

night("music is never made louder", async (house, check) => {
  const speaker = await house.speaker("a", { announces: true, doing: "playing", level: 0.1 });
  await house.start({ alarms: [{ speakers: [speaker.id] }] });
  const at = await house.say(10, PRE);
  await sleepTo(at, 5);
  const { volume, doing } = await speaker.set();
  check("it rang", speaker.did("play", at).length > 0);
  check("the music is paused, or as soft as it was", doing !== "playing" || volume === 0.1);
  await house.end();
  check(
    "and plays again afterwards",
    await within(25, async () => JSON.stringify(await speaker.set()) === '{"volume":0.1,"doing":"playing"}'),
  );
});

night("relays, sirens and lamps that cannot dim", async (house, check) => {
  const [relay, shaker, horn, lamp] = [
    await house.relay("lamp"),
    await house.relay("bed"),
    await house.siren("a"),
    await house.light("a", { dims: false }),
  ];
  await lamp.turn("on");
  await house.start({ alarms: [{ lights: [relay.id, lamp.id], sirens: [shaker.id, horn.id], ring_seconds: 10 }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 6);
  for (const device of [relay, shaker, horn, lamp]) check(`${device.id} is on`, await device.is("on"));
  check("the lit lamp has blinked", lamp.did("off", at).length > 0);
  await sleepTo(at, 15);
  check(
    "the noise ends with the ring, and the light stays",
    (await shaker.is("off")) && (await horn.is("off")) && (await relay.is("on")),
  );
  await house.end();
  check("the relay is put back", await within(10, () => relay.is("off")));
});

night("the all-clear is heard without touching the phone", async (house, check) => {
  const phones = [await house.phone("a"), await house.phone("b", "ios")];
  await house.start({ alarms: [{ phones: phones.map(({ id }) => id) }] });
  await house.say(1, ROCKETS);
  const at = await house.end();
  for (const phone of phones) check(phone.id, /come out/i.test(words(phone.got(at).filter(wakes))));
});

night("the official end is told after a lapse", async (house, check) => {
  const phone = await house.phone("a");
  await house.start({ alert_expiry: 0.1, alarms: [{ phones: [phone.id] }] });
  await house.say(1, ROCKETS);
  await within(20, async () => (await house.status()).attributes.reason === "expired");
  const at = await house.end();
  check("the phone hears of it", await within(20, () => /come out/i.test(words(phone.got(at)))));
});

night("quiet hours spare a pre-alert, never a siren", async (house, check) => {
  const [speaker, phone] = [await house.speaker("a"), await house.phone("a", "ios")];
  const hour = (ahead) =>
    new Date(Date.now() + ahead * 3_600_000).toLocaleTimeString("sv", { timeZone: "Asia/Jerusalem" }).slice(0, 5);
  await house.start({
    alarms: [{ speakers: [speaker.id], phones: [phone.id], quiet_hours: `${hour(-1)}-${hour(1)}` }],
  });
  const early = await house.say(10, PRE);
  await sleepTo(early, 5);
  check(
    "the pre-alert is shown with no sound",
    phone.got(early).length > 0 && phone.got(early).every(isSilent) && speaker.did("play", early).length === 0,
  );
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 3);
  check("the siren rings", phone.got(at).some(wakes) && speaker.did("play", at).length > 0);
});

night("nothing cuts a siren on Android", async (house, check) => {
  const phone = await house.phone("a");
  await house.start({
    places: [{ name: "parents", city_names: [EILAT] }],
    alarms: [{ phones: [phone.id] }, { place: "parents", phones: [phone.id] }],
  });
  const at = await house.say(1, ROCKETS, [EILAT, "חולון"]);
  await sleepTo(at, 3);
  await house.say(10, "הצופרים חזרו לפעול");
  await sleepTo(at, 10);
  const [first, ...others] = phone.got(at).filter(shows);
  check("home's siren is first", first && wakes(first) && /Holon/.test(words([first])));
  check("nothing audible follows in 10 s", others.every(isSilent));
});

night("a voice that heeds only its option `voice`", async (house, check) => {
  const [speaker, voice] = [await house.speaker("a"), await house.voice({ by_voice: true })];
  await house.start({ language: "he", alarms: [{ speakers: [speaker.id], voice: voice.id }] });
  await sleepTo(await house.say(1, ROCKETS), 8);
  check(
    "Hebrew is spoken as Hebrew",
    voice.did("speak").length > 0 && voice.did("speak").every(({ language }) => language === "iw"),
  );
});

night("a blueprint's automation obeys its conditions, and its switch", async (house, check) => {
  const [guarded, plain] = [await house.speaker("guarded"), await house.speaker("plain")];
  await house.start({ dashboard: true });
  const path = `${house.base}/speaker.yaml`;
  await within(20, async () => path in (await socket.send({ type: "blueprint/list", domain: "automation" })));
  const add = (name, { id }, more) =>
    rest(`config/automation/config/${house.base}_${name}`, {
      alias: `${house.base} ${name}`,
      use_blueprint: { path, input: { speakers: [id], voice: "tts.voice", times: 4 } },
      ...more,
    });
  await add("guarded", guarded, {
    conditions: [{ condition: "template", value_template: "{{ is_state('input_boolean.guests', 'on') }}" }],
  });
  await add("plain", plain);
  await sleep(8000);
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 2);
  await call("automation.turn_off", { entity_id: `automation.${house.base}_plain` });
  await sleepTo(at, 30);
  check("a false condition rings nothing", guarded.did("play", at).length === 0);
  check("turning it off stops it", plain.did("play", at).length > 0 && plain.did("play", at + 5000).length === 0);
});
