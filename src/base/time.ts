import { DateTime, Settings } from "luxon";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// The whole process lives in Israel's time, whatever the machine's zone. A named zone or a guessed locale would
// go through Intl, whose tables take 8 MB.
process.env.TZ = "Asia/Jerusalem";
Settings.defaultLocale = "en-US";

/** `2026-03-10T14:00:00.000+02:00` */
export function isoTime(time: number): string {
  return DateTime.fromMillis(Math.floor(time)).toISO() ?? "";
}

/** `2026-03-10 14:00:00` */
export function wallTime(time: number): string {
  return isoTime(time).slice(0, 19).replace("T", " ");
}

/** Sunday is 0. */
export function weekday(time: number): number {
  return new Date(time).getDay();
}

/** The instants at which Israel's clocks show this, earliest first: two in October's repeated hour, none for nonsense. */
export function readWallTime(text: string): number[] {
  const parts = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?$/.exec(text.trim());
  const time = parts && DateTime.fromISO(`${parts[1]}T${parts[2]}${parts[3] ?? ""}`);
  if (!time?.isValid || time.year < 1971) return [];
  return (parts?.[3] ? [time] : time.getPossibleOffsets()).map((reading) => reading.toMillis()).sort((a, b) => a - b);
}
