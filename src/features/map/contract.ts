/** The map as the card and the page get it. */

import type { Threat } from "../../alerts/threats.ts";

export interface MapArea {
  name: string;
  /** Ids of its shapes: several for a merged area, none for a new one. */
  ids: number[];
  /** `[lon, lat]`, given only for an area with no shape, and only if known. */
  at?: [number, number];
}

export interface MapGroup {
  /** An end stays on the map for a quarter of an hour. */
  status: "alert" | "pre_alert" | "all_clear" | "expired";
  threat: Threat | null;
  since: string;
  /** The whole country, except the areas that other groups name. */
  everywhere: boolean;
  areas: MapArea[];
}

/** Sirens of one title, near each other, with no pause of 90 s between them. */
export interface Barrage {
  from: string;
  to: string;
  title: string;
  threat: Threat | null;
  count: number;
  districts: { name: string; areas: string[] }[];
}

/** `<base>_map.json`. It is public, so it says nothing of whose areas are whose. */
export interface MapData {
  is_test: boolean;
  hours: number;
  groups: MapGroup[];
  /** Newest first, 30 at most. */
  barrages: Barrage[];
  /** The version of `shapes-downloaded.json` that the ids refer to. Without it, they refer to `shapes.json`. */
  shapes?: string;
}

/** Hebrew, English, Russian and Arabic. */
export type Names = [string, string, string, string];

/** `shapes.json`. A ring is `lon, lat` pairs in ten-thousandths of a degree, each a step from the pair before. */
export interface Shapes {
  land: number[][];
  districts: Names[];
  areas: [id: number, names: Names, ring: number[]][];
}
