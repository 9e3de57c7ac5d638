import { type AreaNames, type Language, nameLanguage } from "../base/language.ts";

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
  translations: Partial<AreaNames>;
  /** The bundled list has a few areas twice, translated differently. */
  otherNames: string[];
  /** The ids of its outlines. */
  shapes: number[];
  /** Its outlines come from `shapes_url`, not from the bundled data. */
  hasDownloadedShape: boolean;
  district: string;
  /** The bundled and the official list divide the country differently, and a user may type a district of either. */
  bundledDistrict?: AreaNames;
  shelterSeconds: number | null;
  centre?: Point;
  /** For a new area with no shape: the areas that it is named after, as `חרמש` for `חרמש דרום`. Its centre is a guess. */
  namesakes?: Area[];
  /** The bundled list has it. */
  bundled: boolean;
  /** The official list has it now. */
  official: boolean;
  /** The official list marks it as old, or omits it. */
  retired: boolean;
  /** The official list omits it. That may be a fault of the list, so positions and districts still watch it. */
  unlisted: boolean;
  /** What it was renamed to, merged into or split into. */
  successors: Area[];
  predecessors: Area[];
}

/** `areas.json`, which the build makes. */
export interface BundledList {
  districts: AreaNames[];
  areas: [id: number, names: AreaNames, district: number, shelterSeconds: number, lat: number, lon: number][];
}

export interface OfficialRow {
  id: number;
  name: string;
  district: string;
  shelterSeconds: number | null;
  retired: boolean;
  /** An earlier list had this row and the latest does not. It is kept so that its names still match. */
  omitted?: boolean;
  translations?: Partial<AreaNames>;
}

export interface OfficialList {
  rows: OfficialRow[];
  /** Names that ids had in earlier official lists. */
  former: [id: number, name: string][];
}

export function nameIn(area: Area, language: Language): string {
  return area.translations[nameLanguage(language)] ?? area.name;
}

/** Today's areas for one that may have been renamed, merged or split. */
export function currentOf(area: Area, depth = 0): Area[] {
  if (area.successors.length === 0 || depth > 8) return [area];
  return area.successors.flatMap((next) => currentOf(next, depth + 1));
}

/** The areas that this one replaced, however many steps back. */
export function formerOf(area: Area, depth = 0): Area[] {
  return depth > 8 ? [] : area.predecessors.flatMap((former) => [former, ...formerOf(former, depth + 1)]);
}

/** What Home Assistant says of where an entity is. */
export interface PositionReport {
  /** The time of day at which the entity was last updated. */
  at: number;
  /** Nothing if it is unknown or unavailable, or has no coordinates. */
  point?: Point;
  /** The stated error, in metres. */
  accuracy?: number;
  /** A zone, or Home Assistant's own home: somebody put it there, so it cannot be wrong as a fix can. */
  isExact?: boolean;
  /** Set if this state dates from Core's start, and may be one that it restored. It is the time of that start. */
  coreStartedAt?: number;
}
