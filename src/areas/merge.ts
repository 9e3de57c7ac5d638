import { groupBy, unique } from "../base/collections.ts";
import { ADDED_AREAS } from "./added-areas.ts";
import { type Area, type BundledList, currentOf, type OfficialList } from "./area.ts";
import { SUCCESSIONS } from "./known-changes.ts";
import type { Rings } from "./outlines.ts";
import { assignShapes, guessMissingCentres } from "./positions.ts";
import { fold, isAreaName, partsOf, wholesOf } from "./spelling.ts";
import { wholeName } from "./whole-names.ts";

export interface AreaIndex {
  byKey: Map<string, Area>;
  byId: Map<number, Area>;
}

type Succession = [former: Area, today: Area];

/** Lays the official list and the downloaded shapes over the bundled list. A former name stays, and points to today's. */
export function mergeLists(bundled: BundledList, official?: OfficialList, shapes?: Rings): AreaIndex {
  const index: AreaIndex = { byKey: new Map(), byId: new Map() };
  addBundled(index, bundled);
  if (shapes) addNamesOfNewShapes(index, shapes);
  const known = SUCCESSIONS.flatMap(([former, ...today]) =>
    today.map((name): Succession => [findOrAdd(index, former), findOrAdd(index, name)]),
  );
  const renames = official ? addOfficial(index, official) : [];
  const splits = official ? splitsIn(index) : [];
  for (const [former, today] of [...known, ...renames, ...mergesIn(index), ...splits]) link(former, today);
  if (official) markRetired(index);
  if (shapes) assignShapes(index.byId, shapes);
  guessMissingCentres(index.byKey);
  return index;
}

function addBundled(index: AreaIndex, { areas, districts }: BundledList): void {
  for (const [id, { he, en, ru, ar }, district, shelterSeconds, lat, lon] of areas) {
    const area = findOrAdd(index, he);
    if (area.bundled) area.otherNames = [...area.otherNames, ...Object.values(area.translations)];
    area.bundled = true;
    translate(area, { en, ru, ar });
    area.shapes = unique([...area.shapes, id]);
    area.bundledDistrict = districts[district];
    area.district = area.bundledDistrict?.he ?? "";
    area.shelterSeconds = shelterSeconds;
    area.centre = { lat, lon };
    index.byId.set(id, area);
  }
}

/** A name that the list has cut short is shown whole. It still matches as it was, since options may hold it. */
function translate(area: Area, given: Area["translations"]): void {
  const whole = Object.entries(given).map(([language, name]) => [language, wholeName(name)]);
  const cut = Object.values(given).filter((name) => wholeName(name) !== name);
  area.translations = { ...area.translations, ...Object.fromEntries(whole) };
  if (cut.length > 0) area.otherNames = unique([...area.otherNames, ...cut]);
}

function addNamesOfNewShapes(index: AreaIndex, shapes: Rings): void {
  for (const [district, names] of Object.entries(ADDED_AREAS)) {
    for (const [id, name] of Object.entries(names)) {
      if (!shapes.has(Number(id))) continue;
      const area = findOrAdd(index, name);
      area.district = district;
      index.byId.set(Number(id), area);
    }
  }
}

/** Returns the renames: ids that had another name in the bundled list or in an earlier official one. */
function addOfficial(index: AreaIndex, { rows, former }: OfficialList): Succession[] {
  const formerNames = groupBy(former, ([id]) => id);
  const renames: Succession[] = [];
  for (const row of rows.filter(({ name }) => isAreaName(name))) {
    const area = findOrAdd(index, row.name);
    if (row.retired) {
      area.retired = true;
      area.district ||= row.district;
      continue;
    }
    const earlier = (formerNames.get(row.id) ?? []).map(([, name]) => findOrAdd(index, name));
    for (const old of [index.byId.get(row.id), ...earlier]) if (old && old !== area) renames.push([old, area]);
    area.name = row.name;
    area.official ||= !row.omitted;
    area.district = row.district || area.district;
    area.shelterSeconds = row.shelterSeconds ?? area.shelterSeconds;
    if (row.translations) translate(area, row.translations);
    index.byId.set(row.id, area);
  }
  return renames;
}

/** `דור` and `נחשולים` became `דור, נחשולים`. */
function mergesIn({ byKey }: AreaIndex): Succession[] {
  return [...byKey.values()].flatMap((area) =>
    partsOf(area.key)
      .flatMap((key) => byKey.get(key) ?? [])
      .map((village): Succession => [village, area]),
  );
}

/** `X` became `X - צפון` and `X - דרום`. Only one part can keep the id, so the others are found by their names. */
function splitsIn({ byKey }: AreaIndex): Succession[] {
  const newAreas = [...byKey.values()].filter((area) => area.official && !area.bundled);
  return newAreas.flatMap((part) =>
    wholesOf(part.key)
      .flatMap((key) => byKey.get(key) ?? [])
      .map((whole): Succession => [whole, part]),
  );
}

function link(former: Area, today: Area): void {
  // A name that is still on the official list is in use, whatever became of its id.
  if (former.official || former.successors.includes(today) || currentOf(today).includes(former)) return;
  former.successors = [...former.successors, today];
  today.predecessors = [...today.predecessors, former];
  today.shapes = unique([...today.shapes, ...former.shapes]);
  today.district ||= former.district;
  today.bundledDistrict ??= former.bundledDistrict;
  today.shelterSeconds ??= former.shelterSeconds;
  today.centre ??= former.centre;
}

function markRetired({ byKey }: AreaIndex): void {
  for (const area of byKey.values()) {
    area.unlisted = !area.official && !area.retired && area.successors.length === 0;
    area.retired = !area.official && (area.retired || area.unlisted);
  }
}

function findOrAdd({ byKey }: AreaIndex, name: string): Area {
  const key = fold(name);
  const area = byKey.get(key) ?? blankArea(key, name);
  byKey.set(area.key, area);
  return area;
}

/** Shared by every area's empty lists, to save memory. Lists are replaced, never changed in place. */
const EMPTY: never[] = [];

function blankArea(key: string, name: string): Area {
  return {
    // Most names are their own key, and then one string serves as both.
    key: key === name ? name : key,
    name,
    translations: {},
    otherNames: EMPTY,
    shapes: EMPTY,
    hasDownloadedShape: false,
    district: "",
    bundledDistrict: undefined,
    shelterSeconds: null,
    centre: undefined,
    namesakes: undefined,
    bundled: false,
    official: false,
    retired: false,
    unlisted: false,
    successors: EMPTY,
    predecessors: EMPTY,
  };
}
