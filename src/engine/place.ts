import type { Threat } from "../alerts/threats.ts";
import type { Coverage } from "../areas/coverage.ts";
import type { Concern } from "./state.ts";

export const HOME = "home";
/** Stands for Core's own position among the ids of trackers. */
export const HOME_POSITION = "home";

export interface Place {
  /** `home` for my areas. */
  name: string;
  /** Its part of an entity id; empty for my areas. */
  slug: string;
  coverage: Coverage;
  /** Every threat, if not given. */
  threats?: readonly Threat[];
  /** When it last came to other areas. An all-clear from before that was not meant for it. */
  movedAt: number;
  /** What it follows, if anything. */
  entity?: string;
  /** Its position may be wrong, so the last good one is watched. */
  isDoubted?: boolean;
}

/** Where such a place is must stay out of the log. */
export function followsSomeone({ entity }: Pick<Place, "entity">): boolean {
  return /^(person|device_tracker)\./.test(entity ?? "");
}

/** A pre-alert counts as rockets. */
export function follows({ threats }: Pick<Place, "threats">, concern: Concern): boolean {
  return !threats || threats.includes(concern === "pre_alert" ? "rockets" : concern);
}

/** The place that an alarm or a command names, in any case. Undefined if there is none. */
export function placeOf<P extends Pick<Place, "name">>(
  { place }: { place: string },
  places: readonly P[],
): P | undefined {
  const wanted = place.trim().toLowerCase() || HOME;
  return places.find(({ name }) => name.toLowerCase() === wanted);
}
