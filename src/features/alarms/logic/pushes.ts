/** Notifications in the Companion apps' terms. */

import { FRESH_FOR } from "../../../alerts/message.ts";
import { shortHash } from "../../../base/hash.ts";
import { HOUR, MINUTE, SECOND } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import type { Phone } from "./household.ts";
import type { PushSound } from "./table.ts";

/** The data of a notify action. */
export interface Push {
  title?: string;
  message: string;
  data?: Record<string, unknown>;
}

/** What a phone is to show, whatever its make. */
export interface Notification {
  title?: string;
  message: string;
  /** What Android says, if the sound has speech. */
  spoken?: string;
  sound: PushSound;
  /** A notification replaces the one before it with the same tag. */
  tag: string;
  button?: { action: string; title: string };
  /** The time of day to which Android counts down. */
  shelterBy?: number;
  image?: string;
  /** How long it may take to arrive. */
  ttl?: number;
}

interface Sound {
  /** The two named sounds are iOS's own. Until the app has imported them, the phone plays its default. */
  ios: { level: "critical" | "time-sensitive" | "active" | "passive"; name?: string; volume?: number };
  /**
   * Only `alarm_stream` sounds on a silenced phone, and a Samsung ignores even that, but speaks. So where speech does
   * the waking, a ring can have a channel, and a sound, of its own. A channel's importance is fixed at its first use.
   */
  android: { channel: string; importance?: "high" | "low"; speech?: "alarm_stream" | "alarm_stream_max" };
}

const SOUNDS: Record<PushSound, Sound> = {
  siren: {
    ios: { level: "critical", name: "default", volume: 1 },
    android: { channel: "alarm_stream", importance: "high", speech: "alarm_stream_max" },
  },
  hushed: {
    ios: { level: "critical", name: "default", volume: 0.5 },
    android: { channel: "alarm_stream", importance: "high", speech: "alarm_stream" },
  },
  pre_alert: {
    ios: { level: "critical", name: "Anticipate.caf", volume: 0.7 },
    android: { channel: "Red Alert pre-alert", importance: "high", speech: "alarm_stream" },
  },
  other_place: {
    ios: { level: "critical", name: "News_Flash.caf", volume: 1 },
    android: { channel: "Red Alert other places", importance: "high", speech: "alarm_stream_max" },
  },
  soft: {
    ios: { level: "critical", name: "default", volume: 0.3 },
    android: { channel: "Red Alert", speech: "alarm_stream" },
  },
  awaited: { ios: { level: "time-sensitive" }, android: { channel: "Red Alert" } },
  ordinary: { ios: { level: "active" }, android: { channel: "Red Alert" } },
  silent: { ios: { level: "passive" }, android: { channel: "Red Alert quiet", importance: "low" } },
};

export const isCritical = (sound: PushSound): boolean => SOUNDS[sound].ios.level === "critical";

/** On Android 16, a notification that nobody clears is reported to silence later ones. */
const CLEARED_AFTER = { waking: 10 * MINUTE, other: HOUR };

/** The relay drops `ttl: 0`, and a phone that was off would then ring days later. `ttl` is in milliseconds. */
function delivery({ ttl = FRESH_FOR }: Notification, timeOfDay: number): object {
  return { priority: "high", ttl, apns_headers: { "apns-expiration": String(Math.floor((timeOfDay + ttl) / SECOND)) } };
}

function iosFields({ sound }: Notification): object {
  const { level, name, volume } = SOUNDS[sound].ios;
  return { push: { "interruption-level": level, ...(name && { sound: { name, critical: 1, volume } }) } };
}

function androidFields({ sound, shelterBy }: Notification, willSpeak: boolean): object {
  const { channel, importance } = SOUNDS[sound].android;
  if (importance === "low") return { channel, importance };
  if (importance !== "high") return { channel, timeout: CLEARED_AFTER.other / SECOND };
  return {
    channel: willSpeak ? channel : "alarm_stream",
    importance,
    visibility: "public",
    vibrationPattern: "0, 1000, 300, 1000, 300, 1000",
    car_ui: true,
    timeout: CLEARED_AFTER.waking / SECOND,
    ...(shelterBy && { chronometer: true, when: Math.round(shelterBy / SECOND) }),
  };
}

/** With no `system` it may be a group of phones of both kinds, so it gets the fields of both. */
export function pushOf(notification: Notification, system: Phone["system"] | undefined, timeOfDay: number): Push {
  const { title, message, tag, button, image } = notification;
  const data = {
    tag,
    ...delivery(notification, timeOfDay),
    ...(system !== "ios" && androidFields(notification, system === "android")),
    ...(system !== "android" && iosFields(notification)),
    ...(button && { actions: [button] }),
    ...(image && { image }),
  };
  return { title, message, data };
}

/** For Android alone: an iPhone would show this as the word "TTS". */
export function speechOf(notification: Notification, timeOfDay: number): Push | undefined {
  const media_stream = SOUNDS[notification.sound].android.speech;
  const data = { ...delivery(notification, timeOfDay), media_stream, tts_text: notification.spoken };
  return media_stream && { message: "TTS", data };
}

/** Android queues speech, so a siren's would wait for the pre-alert's to end. A late one must not cut a later siren's. */
export const STOP_SPEECH: Push = { message: "command_stop_tts", data: { priority: "high", ttl: 5 * SECOND } };

export const tagOf = (base: string, place: string): string => `${base}_${place === HOME ? HOME : shortHash(place, 8)}`;

/** What a button's press tells us. iOS sends back nothing but the action's name, so all of it goes in there. */
export interface Press {
  place: string;
  phone: string;
  isTest: boolean;
}

const actionPrefix = (base: string): string => `${base.toUpperCase()}_ANSWER`;

export function actionName(base: string, { place, phone, isTest }: Press): string {
  return [actionPrefix(base), isTest ? "test" : "real", phone, encodeURIComponent(place)].join("|");
}

/** Undefined for the button of any other notification. */
export function readPress(base: string, action: unknown, places: readonly string[]): Press | undefined {
  const [prefix, mode, phone, encoded] = String(action).split("|");
  const place = places.find((name) => encodeURIComponent(name) === encoded);
  if (prefix !== actionPrefix(base) || !phone?.startsWith("notify.") || place === undefined) return undefined;
  return { place, phone, isTest: mode === "test" };
}
