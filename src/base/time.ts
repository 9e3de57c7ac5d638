import { IANAZone } from "luxon";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const ISRAEL = IANAZone.create("Asia/Jerusalem");
const offsets = new Map<number, number>();

/** Israel's clocks change on the hour, so one slow look-up serves a whole hour. */
function offsetAt(time: number): number {
  const hour = Math.floor(time / HOUR);
  let offset = offsets.get(hour);
  if (offset === undefined) {
    if (offsets.size > 500) offsets.clear();
    offset = ISRAEL.offset(hour * HOUR) * MINUTE;
    offsets.set(hour, offset);
  }
  return offset;
}

const onTheWall = (time: number): Date => new Date(Math.floor(time) + offsetAt(time));

/** `2026-03-10T14:00:00.000+02:00` */
export function isoTime(time: number): string {
  return `${onTheWall(time).toISOString().slice(0, -1)}+0${offsetAt(time) / HOUR}:00`;
}

/** `2026-03-10 14:00:00` */
export function wallTime(time: number): string {
  return onTheWall(time).toISOString().slice(0, 19).replace("T", " ");
}

/** Sunday is 0. */
export function weekday(time: number): number {
  return onTheWall(time).getUTCDay();
}

/** The instants at which Israel's clocks show this, earliest first: two in October's repeated hour, none for nonsense. */
export function readWallTime(text: string): number[] {
  const parts = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/.exec(text.trim());
  const shown = parts ? Date.parse(`${parts[1]}T${parts[2]}${parts[3] ?? "Z"}`) : Number.NaN;
  if (!(shown > 0)) return [];
  if (parts?.[3]) return [shown];
  const readings = [3 * HOUR, 2 * HOUR].filter((offset) => offsetAt(shown - offset) === offset);
  // The hour that March skips can only come from a clock that has not moved on yet.
  return readings.length > 0 ? readings.map((offset) => shown - offset) : [shown - 2 * HOUR];
}
