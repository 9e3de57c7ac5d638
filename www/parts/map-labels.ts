import { type Box, middleOf, NEARBY_FROM_SCALE, placeLabels } from "../../src/features/map/logic/labels.ts";
import type { Camera } from "./camera.ts";
import type { MapContent } from "./map-content.ts";

/** The corner that the zoom buttons cover, in pixels. */
const BUTTONS = { width: 54, height: 146 };

const fontOf = (isImportant: boolean): string => (isImportant ? "600 12px sans-serif" : "400 11px sans-serif");

/** Writes as many names as fit with no overlap. The context must be set to draw in CSS pixels. */
export function drawLabels(
  context: CanvasRenderingContext2D,
  camera: Camera,
  { atlas, markers, watchedIds, locale }: MapContent,
  colours: { land: string; ink: string; label: string },
): void {
  const buttonsLeft = locale.dir === "rtl" ? 0 : camera.width - BUTTONS.width;
  const buttons: Box = [buttonsLeft, 0, buttonsLeft + BUTTONS.width, BUTTONS.height];
  const labels = placeLabels(camera, {
    shapes: [...atlas.shapes.values()],
    markers,
    watchedIds,
    reserved: [buttons],
    translate: (name) => atlas.areaName(name, locale),
    widthOf(text, isImportant) {
      context.font = fontOf(isImportant);
      return context.measureText(text).width;
    },
  });
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3, strokeStyle: colours.land });
  for (const { text, place, box, isImportant, isLandmark } of labels) {
    context.font = fontOf(isImportant);
    context.fillStyle = isImportant ? colours.ink : colours.label;
    context.strokeText(text, ...middleOf(place));
    context.fillText(text, ...middleOf(place));
    // From afar a name stands beside its area, and needs a dot to point at.
    if (isLandmark && camera.scale < NEARBY_FROM_SCALE) {
      context.beginPath();
      context.arc(...camera.toScreen(...middleOf(box)), 2, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
