import type { BundledList } from "../src/areas/area.ts";
import type { Outlines } from "../src/areas/outlines.ts";
import { wholeName } from "../src/areas/whole-names.ts";
import type { Shapes } from "../src/features/map/contract.ts";
import { compactArea, compactCoast } from "../src/features/map/logic/simplify.ts";

/** `shapes.json`: what the card draws until newer shapes have been downloaded. */
export function buildShapes(list: BundledList, outlines: Outlines): Shapes {
  return {
    land: outlines.land.map(compactCoast),
    districts: list.districts.map(({ he, en, ru, ar }) => [he, en, ru, ar]),
    areas: list.areas.map(([id, { he, en, ru, ar }]) => [
      id,
      [he, wholeName(en), wholeName(ru), wholeName(ar)],
      compactArea(outlines.areas.get(id) ?? new Int32Array()),
    ]),
  };
}
