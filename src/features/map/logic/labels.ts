/** Which names go where on a map, in the browser and in the picture alike. */

/** West, north, east and south. A map unit is about a kilometre. */
export type Box = [number, number, number, number];

export interface Camera {
  width: number;
  height: number;
  /** Pixels per map unit. */
  scale: number;
  toMap(left: number, top: number): [number, number];
  toScreen(x: number, y: number): [number, number];
}

export interface LabelContent {
  /** Each with its Hebrew name first. */
  shapes: readonly { id: number; names: readonly [string, ...string[]]; box: Box }[];
  markers: readonly { name: string; status: string; box: Box }[];
  watchedIds: readonly number[];
  /** What must stay free, such as buttons, in pixels. */
  reserved: readonly Box[];
  translate(name: string): string;
  widthOf(text: string, isImportant: boolean): number;
}

/** A name, and its room in pixels. */
export interface Label extends Candidate {
  place: Box;
}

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
export const NEARBY_FROM_SCALE = 4;
/** In pixels per map unit. From further out a city is named once, and not each of its quarters. */
const QUARTERS_FROM_SCALE = 25;
/** Square pixels of map for each name, so that names never bury a barrage. */
const ROOM_PER_LABEL = 12_000;
/** With more markers than this, a name may cover some: there would be no room for any otherwise. */
const CROWD = 40;
const LINE_HEIGHT = 14;
const GAP = 7;

export const middleOf = ([west, north, east, south]: Box): [number, number] => [(west + east) / 2, (north + south) / 2];
export const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const sizeOf = ([west, north, east, south]: Box): number => (east - west) * (south - north);
const boxAt = (x: number, y: number, width: number, height: number): Box => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/** The areas in view, in the order in which they get room: the watched, the active, the landmarks, their neighbours. */
function candidatesFor(camera: Camera, content: LabelContent): Candidate[] {
  const { markers, watchedIds, translate } = content;
  const view: Box = [...camera.toMap(0, 0), ...camera.toMap(camera.width, camera.height)];
  const candidate = (name: string, box: Box, isImportant: boolean): Candidate => {
    const text = translate(name);
    const [city = text] = text.split(/ [-–]|[-–] /);
    return { text: camera.scale < QUARTERS_FROM_SCALE ? city : text, box, isImportant };
  };
  const shapes = content.shapes.filter(({ box }) => overlap(box, view));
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

/** As many names as fit with no overlap. */
export function placeLabels(camera: Camera, content: LabelContent): Label[] {
  const { width, height } = camera;
  const taken = [...content.reserved];
  const markers = content.markers.length > CROWD ? [] : content.markers;
  const markerSpots = markers.map(({ box }) => ({ box, spot: boxAt(...camera.toScreen(...middleOf(box)), 10, 10) }));
  const labels = new Map<string, Label>();
  for (const candidate of candidatesFor(camera, content)) {
    const { text, isImportant } = candidate;
    if (labels.size >= (width * height) / ROOM_PER_LABEL) break;
    if (labels.has(text)) continue;
    const isFree = (place: Box): boolean => {
      if (place[0] < 0 || place[1] < 0 || place[2] > width || place[3] > height) return false;
      if (taken.some((other) => overlap(place, other))) return false;
      return !markerSpots.some(({ box, spot }) => box !== candidate.box && overlap(place, spot));
    };
    const place = positionsFor(candidate, content.widthOf(text, isImportant), camera).find(isFree);
    if (!place) continue;
    labels.set(text, { ...candidate, place });
    taken.push([place[0] - GAP, place[1] - GAP / 2, place[2] + GAP, place[3] + GAP / 2]);
  }
  return [...labels.values()];
}
