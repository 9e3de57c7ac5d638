import { DateTime } from "luxon";

/** The minutes since midnight in Home Assistant's time zone. */
function minuteOfDay(timeOfDay: number, timeZone: string | undefined): number {
  // The process lives in Israel's time already, and a named zone loads 8 MB of tables.
  const local = DateTime.fromMillis(timeOfDay);
  const zoned = timeZone && timeZone !== "Asia/Jerusalem" ? local.setZone(timeZone) : local;
  const { hour, minute } = zoned.isValid ? zoned : local;
  return hour * 60 + minute;
}

/** `hours` is such as `23:00-06:00`. */
export function isInHours(hours: string, timeOfDay: number, timeZone: string | undefined): boolean {
  const [from = 0, to = 0] = [...hours.matchAll(/(\d+):(\d+)/g)].map(([, h, m]) => Number(h) * 60 + Number(m));
  const minute = minuteOfDay(timeOfDay, timeZone);
  return from <= to ? from <= minute && minute < to : from <= minute || minute < to;
}
