import type { Catalog } from "../../../areas/catalog.ts";
import { type Outlines, UNITS_PER_DEGREE } from "../../../areas/outlines.ts";
import { entriesOf } from "../../../base/collections.ts";
import type { Language } from "../../../base/language.ts";
import { NAME_LANGUAGES, nameLanguage } from "../../../base/language.ts";
import { cutChars } from "../../../base/text.ts";
import type { Names } from "../contract.ts";
import { namesOf, ownersById } from "./card-shapes.ts";
import { type Box, type Camera, middleOf, NEARBY_FROM_SCALE, overlap, placeLabels } from "./labels.ts";
import { type Marker, markersOf } from "./markers.ts";
import type { PictureContent } from "./picture-content.ts";
import { LEGEND_HEIGHT, legend, stamp, svgText, textWidth } from "./picture-text.ts";
import { MIN_SHAPE_PIXELS, roundedPath, STATUS_COLOURS, THEMES } from "./style.ts";

export interface Geography {
  catalog: Catalog;
  outlines: Outlines;
  /** Closed rings of `[lon, lat]`. */
  lakes: readonly (readonly [number, number])[][];
}

interface Shape {
  id: number;
  names: Names;
  ring: Int32Array;
  box: Box;
}

/** It is laid out at about the size at which a phone shows it, and has 800 by 640 pixels. */
const [WIDTH, HEIGHT, ZOOM] = [500, 400, 1.6];
const THEME = THEMES.light;
/** In kilometres. A lone village is shown with enough around it to tell where it is, and a town with its outskirts. */
const MIN_SPAN = 30;
const MARGIN = 14;
/** With more markers than this, dots are small and have no edge. */
const MANY = 150;
const KM_PER_DEGREE = { lon: 94.25, lat: 110.5 };

const project = (lon: number, lat: number): [number, number] => [lon * KM_PER_DEGREE.lon, -lat * KM_PER_DEGREE.lat];
const COUNTRY: Box = [...project(34.25, 33.3), ...project(35.85, 29.5)];

function boxOf(ring: Int32Array): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < ring.length; at += 2) {
    west = Math.min(west, ring[at] as number);
    east = Math.max(east, ring[at] as number);
    south = Math.min(south, ring[at + 1] as number);
    north = Math.max(north, ring[at + 1] as number);
  }
  const unit = UNITS_PER_DEGREE;
  return [...project(west / unit, north / unit), ...project(east / unit, south / unit)];
}

function shapesOf({ catalog, outlines }: Geography): Map<number, Shape> {
  const shapes = new Map<number, Shape>();
  for (const [id, area] of ownersById(catalog)) {
    const ring = catalog.ring(id, outlines);
    if (ring.length > 0) shapes.set(id, { id, names: namesOf(area), ring, box: boxOf(ring) });
  }
  return shapes;
}

function cameraOn(framed: readonly Box[], height: number): Camera {
  const boxes = framed.length > 0 ? framed : [COUNTRY];
  const side = (at: 0 | 1 | 2 | 3): number[] => boxes.map((box) => box[at]);
  const box: Box = [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
  const spanOf = (length: number): number => Math.max(MIN_SPAN, 1.06 * length + MARGIN);
  const scale = Math.min(WIDTH / spanOf(box[2] - box[0]), height / spanOf(box[3] - box[1]));
  const [midX, midY] = middleOf(box);
  return {
    width: WIDTH,
    height,
    scale,
    toScreen: (x, y) => [(x - midX) * scale + WIDTH / 2, (y - midY) * scale + height / 2],
    toMap: (left, top) => [(left - WIDTH / 2) / scale + midX, (top - height / 2) / scale + midY],
  };
}

/** A bit for each edge of the picture that a point lies beyond. */
const edgesPassed = (x: number, y: number): number =>
  Number(x < -2) | (Number(x > WIDTH + 2) << 1) | (Number(y < -2) << 2) | (Number(y > HEIGHT + 2) << 3);

/** Points less than a pixel apart, and most of those out of sight, are left out: resvg's time goes by their number. */
function pathOf(ring: Int32Array, camera: Camera): string {
  const [left, top] = camera.toScreen(0, 0);
  const [perLon, perLat] = project(camera.scale / UNITS_PER_DEGREE, camera.scale / UNITS_PER_DEGREE);
  let [path, lastX, lastY] = ["", Infinity, Infinity];
  for (let at = 0; at < ring.length; at += 2) {
    const x = (ring[at] as number) * perLon + left;
    const y = (ring[at + 1] as number) * perLat + top;
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
    const nextX = (ring[at + 2] ?? Number.NaN) * perLon + left;
    const nextY = (ring[at + 3] ?? Number.NaN) * perLat + top;
    if (path && edgesPassed(lastX, lastY) & edgesPassed(x, y) & edgesPassed(nextX, nextY)) continue;
    path += `${path ? " " : "M"}${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
    lastX = x;
    lastY = y;
  }
  return `${path}Z`;
}

function dotPath(box: Box, radius: number, camera: Camera): string {
  const [x, y] = camera.toScreen(...middleOf(box));
  const half = (direction: number): string => `a${radius} ${radius} 0 1 0 ${2 * radius * direction} 0`;
  return `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${half(1)}${half(-1)}Z`;
}

function* groundLayer({ outlines, lakes }: Geography, towns: readonly Shape[], camera: Camera): Generator<string> {
  const lakePaths = lakes.map((ring) => roundedPath(ring.map((point) => camera.toScreen(...project(...point)))));
  yield `<path fill="${THEME.land}" d="${outlines.land.map((ring) => pathOf(ring, camera)).join("")}"/>`;
  yield `<path fill="${THEME.sea}" d="${lakePaths.join("")}"/>`;
  for (const { ring } of towns) yield `<path fill="${THEME.town}" d="${pathOf(ring, camera)}"/>`;
}

function* statusLayer(markers: readonly Marker<Shape>[], camera: Camera): Generator<string> {
  const isMany = markers.length > MANY;
  // Yellow needs an edge on a pale ground. In a barrage seen from afar, edges would only be noise.
  const edge = isMany ? "" : ' stroke="#000" stroke-opacity=".35" stroke-width=".75" stroke-linejoin="round"';
  for (const [status, colour] of entriesOf(STATUS_COLOURS)) {
    const own = markers.filter((marker) => marker.status === status);
    if (own.length === 0) continue;
    // Dots that would cover each other are drawn once.
    const dotted = new Set<string>();
    yield `<g fill="${colour}"${edge}>`;
    for (const { shape, box } of own) {
      if (shape && sizeOnScreen(box, camera) >= MIN_SHAPE_PIXELS) {
        yield `<path d="${pathOf(shape.ring, camera)}"/>`;
        continue;
      }
      const cell = String(camera.toScreen(...middleOf(box)).map((pixels) => Math.round(pixels / 2.5)));
      if (!dotted.has(cell)) yield `<path d="${dotPath(box, isMany ? 2.2 : 4.5, camera)}"/>`;
      dotted.add(cell);
    }
    yield "</g>";
  }
}

function sizeOnScreen(box: Box, { scale }: Camera): number {
  return Math.max(box[2] - box[0], box[3] - box[1]) * scale;
}

function namesLayer(
  shapes: Shape[],
  markers: Marker<Shape>[],
  camera: Camera,
  language: Language,
  reserved: Box[],
): string {
  const known = new Map<string, Names>(shapes.map(({ names }) => [names[0], names]));
  for (const { name, shape } of markers) if (shape && !known.has(name)) known.set(name, shape.names);
  const sizeOf = (isImportant: boolean): number => (isImportant ? 13 : 10.5);
  const labels = placeLabels(camera, {
    shapes,
    markers,
    reserved,
    watchedIds: [],
    translate: (name) =>
      cutChars((language !== "he" && known.get(name)?.[NAME_LANGUAGES.indexOf(nameLanguage(language))]) || name, 40),
    widthOf: (text, isImportant) => textWidth(text, sizeOf(isImportant)),
  });
  const written = labels.map(({ text, place, box, isImportant, isLandmark }) => {
    const halo = ` stroke="${THEME.land}" stroke-width="3" stroke-linejoin="bevel" paint-order="stroke"`;
    // Drawing a halo is slow, and only the names of active areas lie on strong colours.
    const look = isImportant ? `fill="${THEME.ink}"${halo}` : `fill="${THEME.label}"`;
    const hasDot = isLandmark && camera.scale < NEARBY_FROM_SCALE;
    const dot = hasDot ? `<path fill="${THEME.ink}" stroke="#fff" d="${dotPath(box, 2.5, camera)}"/>` : "";
    return dot + svgText(text, ...middleOf(place), sizeOf(isImportant), `${look} text-anchor="middle"`);
  });
  return written.join("");
}

/**
 * The picture as SVG: the areas by status on the coastline, framed to fit. With no content it is the bare country,
 * which claims nothing. It comes in pieces, so that its caller can let an alert pass between them.
 */
export function* pictureSvg(
  content: PictureContent | undefined,
  language: Language,
  geography: Geography,
): Generator<string> {
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH * ZOOM}" height="${HEIGHT * ZOOM}" viewBox="0 0 ${WIDTH} ${HEIGHT}">`;
  yield `<rect width="${WIDTH}" height="${HEIGHT}" fill="${THEME.sea}"/>`;
  const allShapes = shapesOf(geography);
  const allMarkers = markersOf(content?.groups ?? [], allShapes, project);
  const framed = allMarkers.filter(({ group }) => group.isFramed).map(({ box }) => box);
  const camera = cameraOn(framed, content ? HEIGHT - LEGEND_HEIGHT : HEIGHT);
  const view: Box = [...camera.toMap(0, 0), ...camera.toMap(WIDTH, HEIGHT)];
  const shapes = [...allShapes.values()].filter(({ box }) => overlap(box, view));
  const markers = allMarkers.filter(({ box }) => overlap(box, view));
  const marked = new Set(markers.map(({ shape }) => shape));
  const towns = shapes.filter((shape) => !marked.has(shape) && sizeOnScreen(shape.box, camera) >= MIN_SHAPE_PIXELS);
  const time = content && stamp(content);

  yield* groundLayer(geography, towns, camera);
  yield* statusLayer(markers, camera);
  yield namesLayer(shapes, markers, camera, language, time ? [[0, 0, time.width, 24]] : []);
  if (content && time) yield time.svg + legend(content, WIDTH, camera.height);
  yield "</svg>";
}
