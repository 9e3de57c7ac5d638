import { type Area, currentOf } from "../../../areas/area.ts";
import type { Catalog } from "../../../areas/catalog.ts";
import type { Outlines } from "../../../areas/outlines.ts";
import { unique } from "../../../base/collections.ts";
import type { Names, Shapes } from "../contract.ts";
import { compactArea, compactCoast } from "./simplify.ts";

/** Beside the card in the www folder, and beside the page. `www/parts/atlas-loader.ts` asks for it by this name. */
export const DOWNLOADED_SHAPES_FILE = "shapes-downloaded.json";

const AREAS_PER_PIECE = 100;

export function namesOf(area: Area): Names {
  // With no official list, a renamed area has only the translations of its former name.
  const renamedFrom = area.predecessors.length === 1 ? area.predecessors[0] : undefined;
  const { en = area.name, ru = area.name, ar = area.name } = { ...renamedFrom?.translations, ...area.translations };
  return [area.name, en, ru, ar];
}

/** Every outline that some area refers to. Downloaded ones come first, since a tap on the map takes the first hit. */
export function ownersById(catalog: Catalog): Map<number, Area> {
  const owners = new Map<number, Area>();
  for (const area of unique([...catalog.areas.filter((area) => area.hasDownloadedShape), ...catalog.areas])) {
    for (const id of area.shapes) if (!owners.has(id)) owners.set(id, currentOf(area)[0] ?? area);
  }
  return owners;
}

/** The JSON of `Shapes` for a catalog with downloaded shapes. It comes in pieces, so that an alert can pass between. */
export function* cardShapes(catalog: Catalog, bundled: Outlines): Generator<string> {
  const districts = unique(catalog.areas.flatMap((area) => area.bundledDistrict ?? []));
  const districtNames: Shapes["districts"] = districts.map(({ he, en, ru, ar }) => [he, en, ru, ar]);
  const land: Shapes["land"] = bundled.land.map(compactCoast);
  yield `{"land":${JSON.stringify(land)},"districts":${JSON.stringify(districtNames)},"areas":[`;
  const owners = [...ownersById(catalog)];
  for (let from = 0; from < owners.length; from += AREAS_PER_PIECE) {
    const areas: Shapes["areas"] = owners
      .slice(from, from + AREAS_PER_PIECE)
      .map(([id, area]) => [id, namesOf(area), compactArea(catalog.ring(id, bundled))]);
    yield (from > 0 ? "," : "") + JSON.stringify(areas).slice(1, -1);
  }
  yield "]}";
}
