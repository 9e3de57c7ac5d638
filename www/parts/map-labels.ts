import { type Box, middleOf } from "./atlas.ts";
import type { Camera } from "./camera.ts";
import type { MapContent } from "./draw-map.ts";

/** An area that would like its name on the map. */
interface Candidate {
  text: string;
  /** In map units. */
  box: Box;
  isImportant: boolean;
  isLandmark?: true;
}

/** For bearings, as the map has no borders or roads. */
const LANDMARKS = ["תל אביב - מרכז העיר", "ירושלים - מרכז", "חיפה - מערב", "באר שבע - צפון", "אילת"];
const STATUS_ORDER = ["alert", "pre_alert", "all_clear", "expired"];
/** In pixels per map unit. From further out, the names of quiet villages are only noise. */
const NEARBY_FROM_SCALE = 4;
/** In pixels per map unit. From further out a city is named once, and not each of its quarters. */
const QUARTERS_FROM_SCALE = 25;
/** Square pixels of map for each name, so that names never bury a barrage. */
const ROOM_PER_LABEL = 12_000;
/** With more markers than this, a name may cover some: there would be no room for any otherwise. */
const CROWD = 40;
const LINE_HEIGHT = 14;
const GAP = 7;
/** The corner that the zoom buttons cover, in pixels. */
const BUTTONS = { width: 54, height: 146 };

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const sizeOf = ([west, north, east, south]: Box): number => (east - west) * (south - north);
const boxAt = (x: number, y: number, width: number, height: number): Box => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/** The areas in view, in the order in which they get room: the watched, the active, the landmarks, their neighbours. */
function candidatesFor(camera: Camera, { atlas, markers, watchedIds, locale }: MapContent): Candidate[] {
  const view: Box = [...camera.toMap(0, 0), ...camera.toMap(camera.width, camera.height)];
  const candidate = (name: string, box: Box, isImportant: boolean): Candidate => {
    const text = atlas.areaName(name, locale);
    const [city = text] = text.split(/ [-–]|[-–] /);
    return { text: camera.scale < QUARTERS_FROM_SCALE ? city : text, box, isImportant };
  };
  const shapes = [...atlas.shapes.values()].filter(({ box }) => overlap(box, view));
  const watched = shapes.filter(({ id }) => watchedIds.includes(id));
  const landmarks = shapes.filter(({ names }) => LANDMARKS.includes(names[0]));
  const nearby = camera.scale < NEARBY_FROM_SCALE ? [] : shapes.sort((a, b) => sizeOf(b.box) - sizeOf(a.box));
  const active = markers
    .filter(({ box }) => overlap(box, view))
    .sort((a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) || sizeOf(b.box) - sizeOf(a.box))
    .map(({ name, box }) => candidate(name, box, true));
  // Seen from afar, a barrage is a cloud of dots, and nobody could tell which of them a name belongs to.
  const isCloud = active.length > CROWD && camera.scale < NEARBY_FROM_SCALE;
  return [
    // Someone who watches a whole district would otherwise see no other name.
    ...watched.slice(0, 3).map(({ names, box }) => candidate(names[0], box, true)),
    ...(isCloud ? [] : active),
    ...landmarks.map(({ names, box }) => ({ ...candidate(names[0], box, isCloud), isLandmark: true as const })),
    ...nearby.map(({ names, box }) => candidate(names[0], box, false)),
  ];
}

/** Where a name may go, best first, in pixels: on a quiet or large area, and beside one that it would hide. */
function positionsFor({ box, isImportant }: Candidate, width: number, camera: Camera): Box[] {
  const [x, y] = camera.toScreen(...middleOf(box));
  const [areaWidth, areaHeight] = [(box[2] - box[0]) * camera.scale, (box[3] - box[1]) * camera.scale];
  const centred = boxAt(x, y, width, LINE_HEIGHT);
  if (areaWidth > 2 * width || (!isImportant && camera.scale >= NEARBY_FROM_SCALE)) return [centred];
  const across = (areaWidth + width) / 2 + GAP;
  const down = (areaHeight + LINE_HEIGHT) / 2 + GAP;
  // The west first, as most cities have the sea there.
  return [
    boxAt(x - across, y, width, LINE_HEIGHT),
    boxAt(x + across, y, width, LINE_HEIGHT),
    boxAt(x, y - down, width, LINE_HEIGHT),
    boxAt(x, y + down, width, LINE_HEIGHT),
  ];
}

/** Writes as many names as fit with no overlap. The context must be set to draw in CSS pixels. */
export function drawLabels(
  context: CanvasRenderingContext2D,
  camera: Camera,
  content: MapContent,
  colours: { land: string; ink: string; label: string },
): void {
  const { width, height } = camera;
  const buttonsLeft = content.locale.dir === "rtl" ? 0 : width - BUTTONS.width;
  const taken: Box[] = [[buttonsLeft, 0, buttonsLeft + BUTTONS.width, BUTTONS.height]];
  const markers = content.markers.length > CROWD ? [] : content.markers;
  const markerSpots = markers.map(({ box }) => ({ box, spot: boxAt(...camera.toScreen(...middleOf(box)), 10, 10) }));
  const written = new Set<string>();
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3, strokeStyle: colours.land });

  for (const candidate of candidatesFor(camera, content)) {
    const { text, isImportant } = candidate;
    if (written.size >= (width * height) / ROOM_PER_LABEL) return;
    if (written.has(text)) continue;
    context.font = isImportant ? "600 12px sans-serif" : "400 11px sans-serif";
    const isFree = (place: Box): boolean => {
      if (place[0] < 0 || place[1] < 0 || place[2] > width || place[3] > height) return false;
      if (taken.some((other) => overlap(place, other))) return false;
      return !markerSpots.some(({ box, spot }) => box !== candidate.box && overlap(place, spot));
    };
    const place = positionsFor(candidate, context.measureText(text).width, camera).find(isFree);
    if (!place) continue;
    context.fillStyle = isImportant ? colours.ink : colours.label;
    context.strokeText(text, ...middleOf(place));
    context.fillText(text, ...middleOf(place));
    // From afar a name stands beside its area, and needs a dot to point at.
    if (candidate.isLandmark && camera.scale < NEARBY_FROM_SCALE) {
      context.beginPath();
      context.arc(...camera.toScreen(...middleOf(candidate.box)), 2, 0, 2 * Math.PI);
      context.fill();
    }
    written.add(text);
    taken.push([place[0] - GAP, place[1] - GAP / 2, place[2] + GAP, place[3] + GAP / 2]);
  }
}
