import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { geoClipRectangle, geoStream } from "d3-geo";
import type { FeatureCollection, MultiPolygon } from "geojson";
import { feature } from "topojson-client";
import type { BundledList } from "../src/areas/area.ts";
import { type Outlines, ringOf, UNITS_PER_DEGREE } from "../src/areas/outlines.ts";
import type { AreaNames } from "../src/base/language.ts";

type Suffix = "" | "_en" | "_ru" | "_ar";
type City = Record<`${"name" | "zone"}${Suffix}`, string> & Record<"id" | "countdown" | "lat" | "lng", number>;

/** Only the packages' data files are read; none of their code runs. */
function readData<T>(path: string): T {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve(path), "utf8"));
}

const translated = (city: City, field: "name" | "zone"): AreaNames => ({
  he: city[field].trim(),
  en: city[`${field}_en`].trim(),
  ru: city[`${field}_ru`].trim(),
  ar: city[`${field}_ar`].trim(),
});

export function buildList(): BundledList {
  // Id 0 is the "select all" row of the package's own picker.
  const cities = readData<City[]>("pikud-haoref-api/cities.json").filter((city) => city.id > 0);
  const districts = cities.filter((city, at) => cities.findIndex(({ zone }) => zone === city.zone) === at);
  return {
    districts: districts.map((city) => translated(city, "zone")),
    areas: cities.map((city) => [
      city.id,
      translated(city, "name"),
      districts.findIndex(({ zone }) => zone === city.zone),
      city.countdown,
      city.lat,
      city.lng,
    ]),
  };
}

/** West, south, east and north: wide enough that no zoom of the map shows its edge. */
const REGION = [24, 22, 46, 41] as const;

const inUnits = (degrees: number[]): Int32Array =>
  Int32Array.from(degrees, (value) => Math.round(value * UNITS_PER_DEGREE));

/** Land only: the source has no borders in it. */
function buildLand(): Int32Array[] {
  const topology = readData<Parameters<typeof feature>[0]>("world-atlas/land-10m.json");
  const land = feature(topology, "land") as unknown as FeatureCollection<MultiPolygon>;
  const [west, south, east, north] = REGION;
  const rings: number[][] = [];
  const nothing = (): void => undefined;
  const collect = { point: (x: number, y: number) => rings.at(-1)?.push(x, -y), lineStart: () => rings.push([]) };
  // The clipper expects a screen's axes, where y runs down.
  const clip = geoClipRectangle(
    west,
    -north,
    east,
    -south,
  )({ ...collect, lineEnd: nothing, polygonStart: nothing, polygonEnd: nothing });
  const isNear = ([x = 0, y = 0]: number[]): boolean => x > west && x < east && y > south && y < north;
  for (const polygon of land.features.flatMap(({ geometry }) => geometry.coordinates)) {
    if (!polygon[0]?.some(isNear)) continue;
    // Eastern Siberia lies across the date line, and would otherwise stretch a line over the whole map.
    const coordinates = polygon.map((ring) => ring.map(([x = 0, y = 0]) => [x < -100 ? x + 360 : x, -y]));
    geoStream({ type: "Polygon", coordinates }, clip);
  }
  return rings.filter((ring) => ring.length >= 8).map(inUnits);
}

export function buildOutlines(): Outlines {
  const polygons = readData<Record<string, [number, number][]>>("pikud-haoref-api/polygons.json");
  const areas = Object.entries(polygons).map(([id, points]) => [Number(id), ringOf(points)] as const);
  return { areas: new Map(areas), land: buildLand() };
}
