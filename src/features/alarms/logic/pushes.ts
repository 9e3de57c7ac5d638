import { FRESH_FOR } from "../../../alerts/message.ts";
import { shortHash } from "../../../base/hash.ts";
import { HOUR, SECOND } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import type { Phone } from "./household.ts";
import { isEnd, isLoud, type Ring } from "./ring.ts";

/** The data of a notify action, in the Companion apps' terms. */
export interface Push {
  title?: string;
  message: string;
  data?: Record<string, unknown>;
}

/** What a button's press tells us. iOS sends back nothing but the action's name, so all of it goes in there. */
export interface Press {
  place: string;
  phone: string;
  isTest: boolean;
}

const actionPrefix = (base: string): string => `${base.toUpperCase()}_ANSWER`;

function actionName(base: string, { place, device, isTest }: Ring): string {
  return [actionPrefix(base), isTest ? "test" : "real", device.id, encodeURIComponent(place)].join("|");
}

/** Undefined for the button of any other notification. */
export function readPress(base: string, action: unknown, places: readonly string[]): Press | undefined {
  const [prefix, mode, phone, encoded] = String(action).split("|");
  const place = places.find((name) => encodeURIComponent(name) === encoded);
  if (prefix !== actionPrefix(base) || !phone || place === undefined) return undefined;
  return { place, phone, isTest: mode === "test" };
}

/** A notification replaces the one before it with the same tag, and cuts its sound. So a notice has its own. */
function tagOf(base: string, { kind, place }: Ring): string {
  if (kind === "blind" || kind === "back") return `${base}_feed`;
  return `${base}_${place === HOME ? HOME : shortHash(place, 8)}${kind === "notice" ? "_notice" : ""}`;
}

/** The relay drops `ttl: 0`, and a phone that was off would then ring days later. `ttl` is in milliseconds. */
function delivery({ kind, at }: Ring): Record<string, unknown> {
  const ttl = kind === "blind" || kind === "back" ? HOUR : FRESH_FOR;
  return { priority: "high", ttl, apns_headers: { "apns-expiration": String(Math.floor((at + ttl) / SECOND)) } };
}

/** The two named sounds are iOS's own. Until the app has imported them, the phone plays its default. */
function iosSound({ kind, isElsewhere }: Ring): object {
  if (kind === "pre_alert") return { name: "Anticipate.caf", critical: 1, volume: 0.7 };
  return { name: isElsewhere ? "News_Flash.caf" : "default", critical: 1, volume: 1 };
}

function iosFields(ring: Ring): object {
  if (isLoud(ring.kind)) return { push: { "interruption-level": "critical", sound: iosSound(ring) } };
  const isAwaited = isEnd(ring.kind) || ring.kind === "blind";
  return { push: { "interruption-level": isAwaited ? "time-sensitive" : "active" } };
}

/**
 * Only the channel `alarm_stream` sounds on a silenced phone, and it has one sound. Where speech does the waking, a
 * pre-alert and another place's siren can have channels, and so sounds, of their own.
 */
function androidFields({ kind, isElsewhere }: Ring, willSpeak: boolean): object {
  if (!isLoud(kind)) return { channel: "Red Alert" };
  const own = kind === "pre_alert" ? "Red Alert pre-alert" : isElsewhere && "Red Alert other places";
  return { channel: (willSpeak && own) || "alarm_stream", importance: "high", visibility: "public" };
}

/** A silenced Samsung ignores the alarm channel, but speaks. An iPhone would show this as the word "TTS". */
export function speechOf(ring: Ring, system: Phone["system"] | undefined): Push | undefined {
  if (system !== "android" || (ring.kind !== "siren" && ring.kind !== "pre_alert")) return undefined;
  const media_stream = ring.kind === "siren" ? "alarm_stream_max" : "alarm_stream";
  return { message: "TTS", data: { ...delivery(ring), media_stream, tts_text: ring.message } };
}

/** With no `system` it may be a group of phones of both kinds, so it gets the fields of both. */
export function notificationOf(base: string, ring: Ring, system: Phone["system"] | undefined): Push {
  const { title, message, details, button, kind } = ring;
  const data = {
    tag: tagOf(base, ring),
    ...delivery(ring),
    ...(system !== "ios" && androidFields(ring, speechOf(ring, system) !== undefined)),
    ...(system !== "android" && iosFields(ring)),
    ...(button && isLoud(kind) && { actions: [{ action: actionName(base, ring), title: button }] }),
  };
  return { title, message: details ? `${message}\n${details}` : message, data };
}

export function mapPushOf(base: string, ring: Ring, image: string): Push {
  const quietly = { channel: "Red Alert map", importance: "low", push: { "interruption-level": "passive" } };
  return { message: ring.title, data: { tag: `${tagOf(base, ring)}_map`, ...delivery(ring), image, ...quietly } };
}
