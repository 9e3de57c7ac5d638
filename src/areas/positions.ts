import { groupBy, unique } from "../base/collections.ts";
import { type Area, currentOf, type Point } from "./area.ts";
import { distanceTo, pointInside } from "./geometry.ts";
import type { Rings } from "./outlines.ts";
import { townOf, wholesOf } from "./spelling.ts";

/** Gives each area its downloaded outlines, and a centre inside them. An area that has none keeps the bundled ones. */
export function assignShapes(byId: ReadonlyMap<number, Area>, downloaded: Rings): void {
  for (const id of downloaded.keys()) {
    const owner = byId.get(id);
    for (const area of owner ? currentOf(owner) : []) {
      area.shapes = area.hasDownloadedShape ? [...area.shapes, id] : [id];
      area.hasDownloadedShape = true;
    }
  }
  for (const area of unique([...byId.values()].flatMap((owner) => currentOf(owner)))) {
    if (!area.hasDownloadedShape) continue;
    const { centre } = area;
    const rings = area.shapes.flatMap((id) => downloaded.get(id) ?? []);
    if (centre && rings.some((ring) => distanceTo(ring, centre) === 0)) continue;
    area.centre = (rings[0] && pointInside(rings[0])) ?? centre;
  }
}

/** The official list has no positions. An area with no shape goes beside its namesakes, or else mid-district. */
export function guessMissingCentres(byKey: ReadonlyMap<string, Area>): void {
  const shaped = [...byKey.values()].filter((area) => area.shapes.length > 0);
  const districts = groupBy(shaped, (area) => area.district);
  const towns = groupBy(shaped, (area) => townOf(area.name) ?? area.name);
  for (const area of byKey.values()) {
    if (area.centre) continue;
    const wholes = wholesOf(area.key).flatMap((key) => byKey.get(key) ?? []);
    const alike = towns.get(townOf(area.name) ?? "") ?? areasNamedIn(area.key, byKey);
    const namesakes = unique([...wholes, ...alike.filter((other) => other.district === area.district)]);
    area.namesakes = namesakes.filter((other) => other.shapes.length > 0);
    area.centre = meanCentre(area.namesakes.length > 0 ? area.namesakes : (districts.get(area.district) ?? []));
  }
}

/** The areas whose whole name stands in this one, as `חרמש` does in `חרמש דרום`. */
function areasNamedIn(key: string, byKey: ReadonlyMap<string, Area>): Area[] {
  const words = key.split(" ");
  const runs = words.flatMap((_, from) => words.slice(from).map((_, more) => words.slice(from, from + more + 1)));
  return runs.flatMap((run) => byKey.get(run.join(" ")) ?? []);
}

function meanCentre(areas: Area[]): Point | undefined {
  const centres = areas.flatMap((area) => area.centre ?? []);
  const mean = (axis: keyof Point): number =>
    Number((centres.reduce((sum, centre) => sum + centre[axis], 0) / centres.length).toFixed(4));
  return centres.length > 0 ? { lat: mean("lat"), lon: mean("lon") } : undefined;
}
