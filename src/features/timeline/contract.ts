import type { Threat } from "../../alerts/threats.ts";

export interface TimelineStep {
  at: string;
  /** `alert` is a siren, and `stay` an order to stay inside that came with none. */
  type: "pre_alert" | "alert" | "stay" | "all_clear" | "expired" | "cleared";
  threat?: Threat;
}

/** From a first warning to its end. */
export interface Episode {
  /** Oldest first. */
  steps: TimelineStep[];
  /** Whole minutes from the first siren to the all-clear. Null if either is missing, or the siren was not one for a shelter. */
  shelter_minutes: number | null;
}

export interface PlaceTimeline {
  place: string;
  /** Newest first. */
  episodes: Episode[];
  /** Older episodes were left out for lack of room. */
  truncated: boolean;
}

/** `sensor.<base>_timeline`. */
export interface TimelineAttributes {
  icon: string;
  days: number;
  places: PlaceTimeline[];
}
