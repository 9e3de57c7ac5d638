import { unique } from "../base/collections.ts";
import { cleanLine } from "../base/text.ts";
import { type Area, currentOf } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { areasAt } from "./locate.ts";
import { matchName, nearestNames } from "./names.ts";
import type { Outlines } from "./outlines.ts";

export interface Found {
  /** False when these are only the nearest names. */
  exact: boolean;
  areas: Area[];
}

/** Finds areas by a name or by `lat,lon`. */
export function searchAreas(catalog: Catalog, outlines: Outlines, query: string): Found {
  const text = cleanLine(query);
  const point = /^(-?\d+(?:\.\d+)?)\s*[, ]\s*(-?\d+(?:\.\d+)?)$/.exec(text);
  if (point) {
    return { exact: true, areas: areasAt(catalog, outlines, { lat: Number(point[1]), lon: Number(point[2]) }) };
  }
  const match = matchName(catalog, text);
  if (!match) return { exact: false, areas: nearestNames(catalog, text, 12) };
  return { exact: true, areas: unique(match.areas.flatMap((area) => currentOf(area))) };
}
