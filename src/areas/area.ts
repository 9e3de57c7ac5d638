import type { Language, Translated } from "../base/language.ts";

export interface Point {
  lat: number;
  lon: number;
}

/** An area as a source names it. Every spelling of one area has the same key. */
export interface AreaRef {
  readonly name: string;
  readonly key: string;
}

export interface Area {
  key: string;
  name: string;
  translations: Partial<Translated>;
  /** The bundled list has a few areas twice, translated differently. */
  otherNames: string[];
  /** The ids of its shapes in the bundled data. */
  shapes: number[];
  district: string;
  /** The two lists draw their districts differently, and a user may know either. */
  bundledDistrict?: Translated;
  shelterSeconds: number | null;
  centre?: Point;
  /** For a new area with no shape: the areas that its name places it beside. Its centre is then a guess. */
  beside?: Area[];
  official: boolean;
  retired: boolean;
  /** Retired only in that the official list lacks it. A faulty list could too, so it stays watched. */
  unlisted: boolean;
  successors: Area[];
  predecessors: Area[];
}

/** `areas.json`, which the build makes. */
export interface BundledList {
  districts: Translated[];
  areas: [id: number, names: Translated, district: number, shelterSeconds: number, lat: number, lon: number][];
}

export interface OfficialRow {
  id: number;
  name: string;
  district: string;
  shelterSeconds: number | null;
  retired: boolean;
  translations?: Partial<Translated>;
}

export interface OfficialList {
  rows: OfficialRow[];
  /** Names that ids had in earlier official lists. */
  former: [id: number, name: string][];
}

export function nameIn(area: Area, language: Language): string {
  return area.translations[language] ?? area.name;
}

/** Today's areas for one that may have been renamed, merged or split. */
export function currentOf(area: Area, depth = 0): Area[] {
  if (area.successors.length === 0 || depth > 8) return [area];
  return area.successors.flatMap((next) => currentOf(next, depth + 1));
}

export function formerOf(area: Area, depth = 0): Area[] {
  return depth > 8 ? [] : area.predecessors.flatMap((former) => [former, ...formerOf(former, depth + 1)]);
}
