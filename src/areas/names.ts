import { distance } from "fastest-levenshtein";
import { unique } from "../base/collections.ts";
import { type Area, currentOf } from "./area.ts";
import type { Catalog } from "./catalog.ts";
import { TOWN_ALIASES, TOWN_EXTRAS } from "./known-changes.ts";
import { fold, foldLoosely, partsOf, townOf } from "./spelling.ts";

export interface NameMatch {
  kind: "area" | "city" | "district";
  areas: Area[];
  /** For a city, its key, so that a quarter which no list has yet is watched too. */
  towns: string[];
}

const DISTRICT_WORD = /^(?:מחוז|district|округ|район|منطقة|لواء) | (?:district|округ|район)$/;

const namesOf = (area: Area): string[] => [area.name, ...Object.values(area.translations), ...area.otherNames];

function partNames(area: Area): string[] {
  return partsOf(area.key).length > 0 ? namesOf(area).flatMap((name) => name.split(/[,،]| and | и /i)) : [];
}

function townNames(area: Area): string[] {
  const town = townOf(area.name);
  return town ? [...namesOf(area).flatMap((name) => townOf(name) ?? []), ...(TOWN_ALIASES[town] ?? [])] : [];
}

const districtNames = (area: Area): string[] => [area.district, ...Object.values(area.bundledDistrict ?? {})];

/** What a user's entry means. An area wins over a city, and only whole names match: `גבעתי` is not `גבעתיים`. */
export function matchName(catalog: Catalog, entry: string): NameMatch | undefined {
  const exact = catalog.bySpelling(entry);
  if (exact) return { kind: "area", areas: [exact], towns: [] };
  return matchTown(catalog, entry, fold) ?? matchDistrict(catalog, entry) ?? matchTown(catalog, entry, foldLoosely);
}

function areasCalled(
  catalog: Catalog,
  entry: string,
  names: (area: Area) => string[],
  keyOf: (name: string) => string,
): Area[] {
  const wanted = keyOf(entry);
  return wanted ? catalog.areas.filter((area) => names(area).some((name) => keyOf(name) === wanted)) : [];
}

function matchTown(catalog: Catalog, entry: string, keyOf: (name: string) => string): NameMatch | undefined {
  for (const names of [namesOf, partNames]) {
    const areas = areasCalled(catalog, entry, names, keyOf);
    if (areas.length > 0) return { kind: "area", areas, towns: [] };
  }
  const towns = unique(areasCalled(catalog, entry, townNames, keyOf).flatMap((area) => townOf(area.name) ?? []));
  if (towns.length === 0) return undefined;
  const extras = towns.flatMap((town) => [town, ...(TOWN_EXTRAS[town] ?? [])]);
  const areas = catalog.areas.filter((area) => towns.includes(townOf(area.name) ?? "") || extras.includes(area.name));
  return { kind: "city", areas, towns: towns.map(fold) };
}

/** Only with the word "district": a bare `דן` may well mean the kibbutz. */
function matchDistrict(catalog: Catalog, entry: string): NameMatch | undefined {
  const key = fold(entry);
  if (!DISTRICT_WORD.test(key)) return undefined;
  const bare = (name: string): string => foldLoosely(name.replace(/^ה/, ""));
  const wanted = bare(key.replace(DISTRICT_WORD, ""));
  const names = new Set(unique(catalog.areas.flatMap(districtNames)).filter((name) => wanted && bare(name) === wanted));
  const areas = catalog.areas.filter(
    (area) => (!area.retired || area.unlisted) && districtNames(area).some((name) => names.has(name)),
  );
  return areas.length > 0 ? { kind: "district", areas, towns: [] } : undefined;
}

/** The areas whose names hold the text or are a few typos away from it, best first. For suggestions only. */
export function nearestNames(catalog: Catalog, text: string, limit: number): Area[] {
  const wanted = foldLoosely(text);
  if (!wanted) return [];
  const distanceTo = (name: string): number => {
    const key = foldLoosely(name);
    return key.includes(wanted) ? 1 - wanted.length / (key.length + 1) : distance(wanted, key);
  };
  const ranked = catalog.areas
    .map((area) => ({
      area,
      typos: Math.min(...[...namesOf(area), ...townNames(area), ...partNames(area)].map(distanceTo)),
    }))
    .filter(({ typos }) => typos <= Math.max(2, wanted.length * 0.6))
    .sort((a, b) => a.typos - b.typos);
  const cutoff = (ranked[0]?.typos ?? 0) + 1;
  const near = ranked.filter(({ typos }) => typos <= cutoff).flatMap(({ area }) => currentOf(area));
  return unique(near.filter((area) => !area.retired)).slice(0, limit);
}
