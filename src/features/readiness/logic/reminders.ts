/** A reminder is the push that tells home's phones of a problem that has stood for a while. */

import { DateTime } from "luxon";
import { shortHash } from "../../../base/hash.ts";
import { t } from "../../../base/i18n.ts";
import type { Language } from "../../../base/language.ts";
import { cutBytes } from "../../../base/text.ts";
import { HOUR, MINUTE, SECOND } from "../../../base/time.ts";
import { type Place, placeOf } from "../../../engine/place.ts";
import type { Problem } from "../contract.ts";
import type { DeviceFacts } from "./devices.ts";
import { placesInUse } from "./judge.ts";
import type { Push } from "./probes.ts";

/** The problems that stand, by a hash of their text. */
export type Standing = Record<string, { since: number; toldTo: string[]; goneAt?: number }>;

const TELL_AFTER = 10 * MINUTE;
/** After a restart, some problems take a few seconds to be found again. One that is back later than this is new. */
const FORGET_AFTER = MINUTE;
const DAYTIME = { from: 8, until: 22 };
/** A push holds 4 KB, and the relay repeats the message in it. */
const MESSAGE_BYTES = 1200;

export const keyOf = ({ text }: Problem): string => shortHash(text.en, 12);

/** A blind feed is left out: the alarms warn of it themselves. */
export function stillStanding(before: Standing, problems: readonly Problem[], now: number): Standing {
  const keys = problems.filter(({ check }) => check !== "feed").map(keyOf);
  const standing: Standing = {};
  for (const [key, { since, toldTo, goneAt = now }] of Object.entries(before)) {
    if (now - goneAt < FORGET_AFTER) standing[key] = { since, toldTo, goneAt };
  }
  for (const key of keys) {
    const { since = now, toldTo = [] } = standing[key] ?? {};
    standing[key] = { since: Math.min(since, now), toldTo };
  }
  return standing;
}

/** Someone abroad has no home here, so all their phones count. */
export function homePhones(devices: readonly DeviceFacts[], places: readonly Place[]): DeviceFacts[] {
  const home = places.slice(0, 1);
  const isAbroad = placesInUse(places)[0] !== home[0];
  return devices.filter(
    ({ kind, alarms }) => kind === "phone" && (isAbroad || alarms.some((alarm) => placeOf(alarm, home))),
  );
}

/** This time, or the next morning if it is at night. With no `zone` it is Israel's. */
function inDaytime(time: number, zone: string | undefined): number {
  // The process runs in Israel's time. Naming the zone would load 8 MB of tables.
  const local = DateTime.fromMillis(time, { zone: zone === "Asia/Jerusalem" ? undefined : zone });
  if (!local.isValid) return inDaytime(time, undefined);
  if (local.hour >= DAYTIME.from && local.hour < DAYTIME.until) return time;
  const day = local.hour < DAYTIME.from ? local : local.plus({ days: 1 });
  return day.set({ hour: DAYTIME.from }).startOf("hour").toMillis();
}

/** The keys that are due to be told to this phone, or else when one will be. */
export function dueFor(
  phone: string,
  standing: Standing,
  now: number,
  zone: string | undefined,
): { keys: string[]; at: number } {
  const untold = Object.entries(standing).filter(
    ([, { toldTo, goneAt }]) => goneAt === undefined && !toldTo.includes(phone),
  );
  if (untold.length === 0) return { keys: [], at: Number.POSITIVE_INFINITY };
  const at = inDaytime(Math.max(now, Math.min(...untold.map(([, { since }]) => since + TELL_AFTER))), zone);
  const keys = untold.filter(([, { since }]) => at === now && since + TELL_AFTER <= now).map(([key]) => key);
  return { keys, at };
}

/** An ordinary notification. A phone that is off does not get it late, which might be at night. */
export function reminderOf(base: string, problems: readonly Problem[], language: Language, now: number): Push {
  const lines = [...problems.map(({ text }) => text[language]), t(language, "ready.reminder.see_page")];
  const expiry = String(Math.floor((now + HOUR) / SECOND));
  return {
    title: t(language, "ready.reminder.title"),
    message: cutBytes(lines.join("\n"), MESSAGE_BYTES),
    data: { tag: `${base}_ready`, channel: "Red Alert", ttl: HOUR, apns_headers: { "apns-expiration": expiry } },
  };
}
