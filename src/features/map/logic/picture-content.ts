import type { Language } from "../../../base/language.ts";
import { isoTime, MINUTE, readWallTime } from "../../../base/time.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { MapGroup } from "../contract.ts";
import { END_SHOWS_FOR, groupsOf } from "./map-data.ts";

/** All that the picture says. It is public, so none of it depends on the user's places. */
export interface PictureContent {
  language: Language;
  isTest: boolean;
  /** The time of the latest change that it shows. */
  time: string;
  groups: (MapGroup & { isFramed: boolean })[];
}

/** A siren in the north is shown close up, though Eilat has waited half an hour for its all-clear. */
const FRAMES_THE_LAST = 5 * MINUTE;

const isInForce = ({ status }: MapGroup): boolean => status === "alert" || status === "pre_alert";

/** Nothing on a quiet day. Ages count from the latest change, so that only a change calls for a new picture. */
export function pictureContent(snapshot: Snapshot): PictureContent | undefined {
  const all = groupsOf({ ...snapshot, now: Number.NEGATIVE_INFINITY });
  if (all.length === 0) return undefined;
  const times = new Map(all.map((group) => [group, readWallTime(group.since)[0] ?? 0]));
  const latest = Math.max(...times.values());
  const ageOf = (group: MapGroup): number => latest - (times.get(group) ?? 0);
  const isRecent = (group: MapGroup): boolean => ageOf(group) < FRAMES_THE_LAST;
  const groups = all.filter((group) => isInForce(group) || ageOf(group) < END_SHOWS_FOR);
  const hasRecentAlert = groups.some((group) => isInForce(group) && isRecent(group));
  // An all-clear is never shown without what still stands.
  const isFramed = (group: MapGroup): boolean =>
    hasRecentAlert ? isInForce(group) && isRecent(group) : isInForce(group) || isRecent(group);
  return {
    language: snapshot.display.language,
    isTest: snapshot.isTest,
    time: isoTime(latest),
    groups: groups.map((group) => ({ ...group, isFramed: isFramed(group) })),
  };
}
