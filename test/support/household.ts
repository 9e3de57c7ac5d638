import { startPhones } from "../home-assistant/phones.ts";
import { rest, stateOf } from "./core.ts";
import { listenToCore } from "./rig.ts";
import { until } from "./wait.ts";

const act = (action, data) => rest(`services/${action}`, data);

/** The hall as a family leaves it at night. */
export const NIGHT_LIGHT = { brightness: 20, rgb_color: [10, 20, 30] };

/** Registers an Android phone, an iPhone and a phone that never answers. Call it once for each Core. */
export async function addPhones() {
  const relay = await startPhones();
  const registrations = {
    slow: await relay.add("slow", "android"),
    pixel: await relay.add("pixel", "android"),
    iphone: await relay.add("iphone", "ios"),
  };
  await until(async () => {
    const notify = (await rest("services")).find(({ domain }) => domain === "notify");
    return notify.services.mobile_app_iphone;
  }, "the phones' actions");
  return { ...relay, registrations };
}

/** Sets the mock devices to a known state, and records what they and the phones do from now on. */
export async function watchHousehold(phones) {
  await act("light/turn_on", { entity_id: "light.hall", ...NIGHT_LIGHT });
  await act("media_player/volume_set", {
    entity_id: ["media_player.kitchen", "media_player.muted"],
    volume_level: 0.05,
  });
  await act("media_player/volume_mute", { entity_id: "media_player.muted", is_volume_muted: true });
  phones.pushes.length = 0;
  let acts = await (await listenToCore()).collect("household");
  const house = {
    did: (id, what) => acts.filter(({ entity_id, did }) => entity_id === id && (!what || did === what)),
    /** What a speaker has played: a tone's name, or "speech". */
    played: (name) =>
      house.did(`media_player.${name}`, "play").map(({ url }) => /tones\/(.*)\.mp3/.exec(url)?.[1] ?? "speech"),
    shown: (phone) => phones.pushes.filter((push) => push.phone === phone && push.title !== undefined),
    spoken: (phone) => phones.pushes.filter((push) => push.phone === phone && push.message === "TTS"),
    press: (phone, push) =>
      rest(`webhook/${phones.registrations[phone].webhook_id}`, {
        type: "fire_event",
        data: { event_type: "mobile_app_notification_action", event_data: { action: push.data.actions[0].action } },
      }),
    untilHall: (colour) =>
      until(
        async () => `${(await stateOf("light.hall")).attributes.rgb_color}` === `${colour}`,
        `the hall to be ${colour}`,
      ),
    async untilPutBack() {
      await house.untilHall(NIGHT_LIGHT.rgb_color);
      await until(async () => {
        const { volume_level, is_volume_muted } = (await stateOf("media_player.muted")).attributes;
        return volume_level === 0.05 && is_volume_muted;
      }, "the muted speaker to be as it was");
    },
    /** After a restart of Core. */
    async listenAgain() {
      acts = await (await listenToCore()).collect("household");
    },
  };
  return house;
}

/** Every mock device, the faulty ones first. */
export const WHOLE_HOUSE = {
  phones: ["gone", "slow", "pixel", "iphone"].map((name) => `notify.mobile_app_${name}`),
  speakers: ["gone", "slow", "cannot_play", "fixed_volume", "muted", "kitchen"].map((name) => `media_player.${name}`),
  lights: ["light.gone", "light.slow", "light.hall"],
  voice: "tts.voice",
};
