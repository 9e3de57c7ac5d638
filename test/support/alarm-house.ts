import { ALARM_DEFAULTS } from "../../src/features/alarms/logic/alarm.ts";
import { addAnswer } from "../../src/features/alarms/logic/answers.ts";
import { Controller } from "../../src/features/alarms/logic/controller.ts";
import { SavedAlarmState } from "../../src/features/alarms/logic/migrate.ts";
import { OutcomeLog } from "../../src/features/alarms/logic/outcomes.ts";
import { blankAlarmState } from "../../src/features/alarms/logic/state.ts";
import { withReport } from "../../src/status/positions.ts";
import { outlines, play, START } from "./play.ts";

export const POINTS = {
  holon: { lat: 32.0158, lon: 34.7874 },
  batYam: { lat: 32.0171, lon: 34.7454 },
  eilat: { lat: 29.5577, lon: 34.9519 },
  beirut: { lat: 33.8209, lon: 35.4884 },
  paris: { lat: 48.8566, lon: 2.3522 },
};
export const CAN = { pause: 1, volume: 4, mute: 8, play: 512, stop: 4096, announce: 1_048_576 };
const CLIP_SECONDS = 10;

const AT_REST = {
  media_player: { state: "idle", attributes: { supported_features: CAN.play | CAN.volume, volume_level: 0.1 } },
  light: { state: "off", attributes: { supported_color_modes: ["rgb"], color_mode: "rgb" } },
  switch: { state: "off", attributes: {} },
  siren: { state: "off", attributes: {} },
  tts: { state: "unknown", attributes: {} },
};
const STATE_AFTER = {
  turn_on: "on",
  turn_off: "off",
  media_pause: "paused",
  media_play: "playing",
  media_stop: "idle",
};

export const isCriticalPush = ({ data }) => data?.push?.sound?.critical === 1 || data?.importance === "high";
export const isSilentPush = ({ data }) =>
  data?.push?.["interruption-level"] === "passive" || data?.importance === "low";

/**
 * The alarms' pure part on the program's virtual clock, in a house whose devices answer at once. A phone whose name
 * starts with `android` is one, and any other is an iPhone. Times are seconds from the start.
 */
export function alarmHouse(given, options = {}, { start = START, saved = blankAlarmState(), beat = 0.25 } = {}) {
  const p = play({ language: "en", ...options }, { start, attributes: false });
  const alarms = given.map((alarm, at) => ({ ...ALARM_DEFAULTS, times: undefined, id: `alarm:${at}`, ...alarm }));
  const named = alarms.flatMap((alarm) => [alarm.speakers, alarm.lights, alarm.sirens, alarm.voice ?? []].flat());
  const actions = [...new Set(alarms.flatMap(({ phones }) => phones))];
  const household = {
    states: new Map(named.map((id) => [id, AT_REST[id.split(".")[0]]])),
    notifyActions: new Set(actions),
    voices: new Map(),
    integrations: new Map(),
    timeZone: "Asia/Jerusalem",
    phones: actions.map((action) => {
      const name = action.slice("notify.".length);
      const system = name.startsWith("android") ? "android" : "ios";
      return { deviceId: name, name, appName: name, action, tracker: `device_tracker.${name}`, system };
    }),
  };
  const outcomes = new OutcomeLog(() => undefined);
  let controller = new Controller(saved, outcomes, () => undefined);
  let heard = 0;

  const world = () => ({
    snapshot: p.monitor().snapshot,
    outlines,
    state: h.state,
    alarms: h.alarms,
    household,
    isKnown: () => true,
    warnedOfBlindness: [],
    origin: "",
    clip: ({ tone, words }) => ({
      path: `/local/red_alert/${tone} ${words ?? ""}`,
      seconds: CLIP_SECONDS,
      hasWords: true,
    }),
    speechOptions: () => ({ language: "en" }),
    mapUrl: () => "/local/map.png",
    onFault(error) {
      throw error;
    },
    ...h.more,
  });

  function carryOut(attempt) {
    const { id } = attempt.device;
    if (h.refusing.has(id)) return "failed";
    for (const { name, action, data, onOk } of attempt.calls) {
      const { entity_id: _, media_content_id: clip, ...settings } = data;
      const service = action.split(".")[1];
      const call = { at: h.now, id, name, service, ring: attempt.purpose, clip, ...settings };
      h.calls.push(call);
      h.onCall(call);
      if (household.states.has(id) && !clip && service !== "speak") h.set(id, STATE_AFTER[service], settings);
      outcomes.add(attempt.device, attempt.purpose, name, "ok");
      onOk?.(world());
    }
    return h.slow.has(id) ? "timeout" : "ok";
  }

  function step() {
    for (const update of p.updates.slice(heard)) controller.onUpdate(update);
    heard = p.updates.length;
    if (!h.isUp) return;
    for (const attempt of controller.step(world())) controller.finish(world(), attempt, carryOut(attempt));
  }

  const h = {
    p,
    alarms,
    household,
    outcomes,
    world,
    state: saved,
    now: 0,
    isUp: true,
    /** Replaces parts of the world. */
    more: {},
    calls: [],
    onCall: (_call) => undefined,
    refusing: new Set(),
    /** These obey, and answer too late. */
    slow: new Set(),
    until(seconds) {
      step();
      while (h.now < seconds) {
        // Nothing rings five minutes after the last call, so long waits need few steps.
        const isCalm = h.now - Math.max(h.calls.at(-1)?.at ?? 0, h.saidAt) > 30 && h.refusing.size === 0;
        h.now = Math.min(seconds, h.now + (isCalm ? 5 : beat));
        p.at(h.now);
        step();
      }
      return h;
    },
    saidAt: 0,
    live(seconds, body) {
      h.until(seconds).saidAt = seconds;
      p.live(seconds, body);
      return h.until(seconds);
    },
    set(id, state, attributes = {}) {
      const before = household.states.get(id) ?? AT_REST[id.split(".")[0]];
      household.states.set(id, { state: state ?? before.state, attributes: { ...before.attributes, ...attributes } });
      return h;
    },
    stateOf: (id) => household.states.get(id),
    /** `age` is how old the fix is, in seconds. */
    move(phone, point, age = 0) {
      const tracker = phone.replace("notify", "device_tracker");
      h.state.tracks[tracker] = withReport(h.state.tracks[tracker], { at: start + (h.now - age) * 1000, point });
      household.states.set(tracker, { state: point === POINTS.holon ? "home" : "not_home", attributes: {} });
      return h;
    },
    press(phone, place = "home", isTest = false) {
      controller.answer(world(), { phone, place, isTest });
      addAnswer(world(), { phone, place, isTest }, "");
      return h;
    },
    restart() {
      step();
      h.state = SavedAlarmState.parse(JSON.parse(JSON.stringify(h.state)));
      controller = new Controller(h.state, outcomes, () => undefined);
      return h;
    },
    did: (id, since = 0) => h.calls.filter((call) => call.id === id && call.at >= since),
    /** What a phone shows. */
    shown: (id, since = 0) => h.did(id, since).filter(({ name }) => name !== "speech"),
    /** A speaker's clips, as the tone and the words, and its sentences. */
    played: (id, since = 0) =>
      h.did(id, since).flatMap(({ clip, message }) => clip?.slice("/local/red_alert/".length).trim() ?? message ?? []),
  };
  return h;
}
