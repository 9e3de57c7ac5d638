import { groupBy, unique } from "../base/collections.ts";
import { type Area, type BundledList, currentOf, type OfficialList, type Point } from "./area.ts";
import { SUCCESSIONS } from "./known-changes.ts";
import { fold, partsOf, townOf } from "./spelling.ts";

export interface MergedAreas {
  byKey: Map<string, Area>;
  byId: Map<number, Area>;
}

/** Lays the official list over the bundled one. No name is ever dropped: a former one points to its successors. */
export function mergeLists(bundled: BundledList, official: OfficialList | undefined): MergedAreas {
  const byKey = new Map<string, Area>();
  const byId = new Map<number, Area>();
  const named = (name: string): Area => {
    const folded = fold(name);
    // Most names are their own key, and then one string serves as both.
    const key = folded === name ? name : folded;
    const area = byKey.get(key) ?? blankArea(key, name);
    byKey.set(key, area);
    return area;
  };

  for (const [id, translations, district, shelterSeconds, lat, lon] of bundled.areas) {
    const area = named(translations.he);
    const bundledDistrict = bundled.districts[district];
    if (area.shapes.length > 0) area.otherNames = [...area.otherNames, ...Object.values(area.translations)];
    const shapes = unique([...area.shapes, id]);
    Object.assign(area, { shapes, shelterSeconds, bundledDistrict, district: bundledDistrict?.he ?? "" });
    area.translations = { en: translations.en, ru: translations.ru, ar: translations.ar };
    area.centre = { lat, lon };
    byId.set(id, area);
  }

  const links = SUCCESSIONS.flatMap(([former, ...today]) => today.map((name) => [named(former), named(name)] as const));
  const formerNames = groupBy(official?.former ?? [], ([id]) => id);
  for (const row of official?.rows ?? []) {
    const area = named(row.name);
    if (row.retired) {
      area.retired = true;
      area.district ||= row.district;
      continue;
    }
    const before = [byId.get(row.id), ...(formerNames.get(row.id) ?? []).map(([, name]) => named(name))];
    for (const former of before) if (former && former !== area) links.push([former, area]);
    area.name = row.name;
    area.official = true;
    area.district = row.district || area.district;
    area.shelterSeconds = row.shelterSeconds ?? area.shelterSeconds;
    if (row.translations) area.translations = { ...area.translations, ...row.translations };
    byId.set(row.id, area);
  }
  for (const area of byKey.values()) {
    if (area.official) area.retired = false;
    for (const part of partsOf(area.key)) {
      const former = byKey.get(part);
      if (former) links.push([former, area]);
    }
  }

  for (const [former, area] of links) succeed(former, area);
  for (const area of official ? byKey.values() : []) {
    area.unlisted = !area.official && !area.retired && area.successors.length === 0;
    area.retired ||= area.unlisted;
  }
  placeNewAreas([...byKey.values()], byKey);
  return { byKey, byId };
}

const NONE: never[] = [];

function blankArea(key: string, name: string): Area {
  return {
    key,
    name,
    translations: {},
    otherNames: NONE,
    shapes: NONE,
    district: "",
    bundledDistrict: undefined,
    shelterSeconds: null,
    centre: undefined,
    beside: undefined,
    official: false,
    retired: false,
    unlisted: false,
    successors: NONE,
    predecessors: NONE,
  };
}

function succeed(former: Area, area: Area): void {
  // A name that is still on the official list is in use, whatever became of its id.
  if (former.official || former.successors.includes(area) || currentOf(area).includes(former)) return;
  former.successors = [...former.successors, area];
  area.predecessors = [...area.predecessors, former];
  area.shapes = unique([...area.shapes, ...former.shapes]);
  area.district ||= former.district;
  area.bundledDistrict ??= former.bundledDistrict;
  area.shelterSeconds ??= former.shelterSeconds;
  area.centre ??= former.centre;
}

/** The official list has no positions. A new area goes beside its namesakes, or else in the middle of its district. */
function placeNewAreas(areas: Area[], byKey: Map<string, Area>): void {
  const shaped = areas.filter((area) => area.shapes.length > 0);
  const districts = groupBy(shaped, (area) => area.district);
  const towns = groupBy(shaped, (area) => townOf(area.name) ?? area.name);
  for (const area of areas) {
    if (area.centre) continue;
    const namesakes = (towns.get(townOf(area.name) ?? "") ?? namesIn(area.key, byKey)).filter(
      (other) => other.district === area.district && other.shapes.length > 0,
    );
    area.beside = namesakes;
    area.centre = middleOf(namesakes.length > 0 ? namesakes : (districts.get(area.district) ?? []));
  }
}

/** The areas whose whole name stands in this one, as `חרמש` does in `חרמש דרום`. */
function namesIn(key: string, byKey: Map<string, Area>): Area[] {
  const words = key.split(" ");
  const runs = words.flatMap((_, from) => words.slice(from).map((_, more) => words.slice(from, from + more + 1)));
  return runs.flatMap((run) => byKey.get(run.join(" ")) ?? []);
}

function middleOf(areas: Area[]): Point | undefined {
  const centres = areas.flatMap((area) => area.centre ?? []);
  const mean = (axis: keyof Point): number =>
    Number((centres.reduce((sum, centre) => sum + centre[axis], 0) / centres.length).toFixed(4));
  return centres.length > 0 ? { lat: mean("lat"), lon: mean("lon") } : undefined;
}
