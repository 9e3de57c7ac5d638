import type { Marker } from "../../src/features/map/logic/markers.ts";
import { MIN_SHAPE_PIXELS, STATUS_COLOURS, THEMES } from "../../src/features/map/logic/style.ts";
import type { MapGroup } from "../contract.ts";
import { type Box, middleOf, type Shape } from "./atlas.ts";
import type { Camera } from "./camera.ts";
import { LAKES } from "./lakes.ts";
import type { MapContent } from "./map-content.ts";
import { drawLabels } from "./map-labels.ts";

export type Status = MapGroup["status"];

export function drawMap(context: CanvasRenderingContext2D, camera: Camera, content: MapContent): void {
  const { atlas, markers, watchedIds, dark } = content;
  const theme = THEMES[dark ? "dark" : "light"];
  const { scale, width, height } = camera;
  const ratio = context.canvas.width / width;
  const [west, north, east, south] = [...camera.toMap(0, 0), ...camera.toMap(width, height)];
  const isInView = (box: Box): boolean => box[2] >= west && box[0] <= east && box[3] >= north && box[1] <= south;
  const isTiny = (box: Box, pixels = MIN_SHAPE_PIXELS): boolean =>
    Math.max(box[2] - box[0], box[3] - box[1]) * scale < pixels;
  const dot = (box: Box, radius: number): Path2D => {
    const path = new Path2D();
    path.arc(...middleOf(box), radius / scale, 0, 2 * Math.PI);
    return path;
  };
  const stroke = (path: Path2D, colour: string, pixels: number): void => {
    context.strokeStyle = colour;
    context.lineWidth = pixels / scale;
    context.stroke(path);
  };

  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.fillStyle = theme.sea;
  context.fillRect(0, 0, width, height);
  context.transform(scale, 0, 0, scale, ...camera.toScreen(0, 0));
  context.lineJoin = "round";
  context.fillStyle = theme.land;
  context.fill(atlas.land);
  context.fillStyle = theme.sea;
  for (const lake of LAKES) context.fill(lake);
  const marked = new Set(markers.map(({ shape }) => shape));
  context.fillStyle = theme.town;
  for (const shape of atlas.shapes.values()) if (!marked.has(shape) && isInView(shape.box)) context.fill(shape.path);

  const radius = markers.length > 150 ? 2.2 : 4.5;
  for (const [status, colour] of Object.entries(STATUS_COLOURS)) {
    context.fillStyle = colour;
    for (const { shape, box } of markers.filter((marker) => marker.status === status && isInView(marker.box))) {
      const path = shape && !isTiny(box) ? shape.path : dot(box, radius);
      context.fill(path);
      // Yellow needs an edge on a pale ground. In a barrage seen from afar, edges would only be noise.
      if (scale > 4 || markers.length <= 150) stroke(path, "rgb(0 0 0 / 0.35)", 0.75);
    }
  }
  for (const { path, box } of watchedIds.flatMap((id) => atlas.shapes.get(id) ?? [])) {
    const outline = isTiny(box, 12) && watchedIds.length < 3 ? dot(box, 6) : path;
    stroke(outline, theme.land, 4);
    stroke(outline, theme.ink, 2);
  }

  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  drawLabels(context, camera, content, theme);
}

/** The area at a pixel: a dot near it, or the shape under it. */
export function areaAt(
  context: CanvasRenderingContext2D,
  camera: Camera,
  { atlas, markers }: MapContent,
  left: number,
  top: number,
): (Pick<Marker<Shape>, "name" | "box"> & Partial<Marker<Shape>>) | undefined {
  const [x, y] = camera.toMap(left, top);
  const gapTo = (box: Box): number => Math.hypot(middleOf(box)[0] - x, middleOf(box)[1] - y) * camera.scale;
  context.resetTransform();
  const under = [...atlas.shapes.values()].find(
    ({ box, path }) => x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3] && context.isPointInPath(path, x, y),
  );
  const [near] = markers.filter(({ box }) => gapTo(box) < 10).sort((a, b) => gapTo(a.box) - gapTo(b.box));
  const marked = under && markers.find(({ shape }) => shape === under);
  return (
    (near && !near.shape ? near : marked) ?? near ?? (under && { name: under.names[0], shape: under, box: under.box })
  );
}
