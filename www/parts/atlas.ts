import { geoMercator } from "d3-geo";
import { type Box, middleOf } from "../../src/features/map/logic/labels.ts";
import type { Names, Shapes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";

export { type Box, middleOf };

export interface Shape {
  id: number;
  names: Names;
  path: Path2D;
  box: Box;
}

const projection = geoMercator().center([35, 31.5]).scale(5400).translate([0, 0]);

export function project(lon: number, lat: number): [number, number] {
  return projection([lon, lat]) ?? [0, 0];
}

export function unproject(x: number, y: number): [number, number] {
  return projection.invert?.([x, y]) ?? [0, 0];
}

export function boxAround(boxes: readonly Box[]): Box {
  const edge = (side: number, pick: (a: number, b: number) => number): number =>
    boxes.map((box) => box[side] as number).reduce((a, b) => pick(a, b));
  return [edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)];
}

/** `steps` is a ring as `Shapes` has it. */
function toPath(steps: number[]): Pick<Shape, "path" | "box"> {
  const path = new Path2D();
  const boxes: Box[] = [];
  for (let at = 0, lon = 0, lat = 0; at < steps.length; at += 2) {
    lon += steps[at] as number;
    lat += steps[at + 1] as number;
    const [x, y] = project(lon / 10_000, lat / 10_000);
    path.lineTo(x, y);
    boxes.push([x, y, x, y]);
  }
  path.closePath();
  return { path, box: boxAround(boxes) };
}

/** The feed and the bundled list spell these marks differently. */
const keyOf = (name: string): string => name.replace(/['"׳״]+/g, "'");

/** The areas' shapes and names, ready to draw. */
export class Atlas {
  readonly land = new Path2D();
  readonly shapes = new Map<number, Shape>();
  private readonly areaNames: Map<string, Names>;
  private readonly districtNames: Map<string, Names>;

  private constructor({ areas, districts }: Shapes) {
    this.areaNames = new Map(areas.map(([, names]) => [keyOf(names[0]), names]));
    this.districtNames = new Map(districts.map((names) => [names[0], names]));
  }

  /** Works in slices, so that a slow tablet keeps its status and countdown moving meanwhile. */
  static async load(url: string): Promise<Atlas> {
    const reply = await fetch(url);
    if (!reply.ok) throw new Error(`HTTP ${reply.status}`);
    const data: Shapes = await reply.json();
    const atlas = new Atlas(data);
    for (const ring of data.land) atlas.land.addPath(toPath(ring).path);
    for (const [id, names, ring] of data.areas) {
      atlas.shapes.set(id, { id, names, ...toPath(ring) });
      if (atlas.shapes.size % 300 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    return atlas;
  }

  areaName(name: string, locale: Locale): string {
    return (locale.index > 0 && this.areaNames.get(keyOf(name))?.[locale.index]) || name;
  }

  districtName(name: string, locale: Locale): string {
    return this.districtNames.get(name)?.[locale.index] ?? name;
  }
}
