import { type Box, middleOf } from "./atlas.ts";

/** In pixels per map unit. */
const SCALE_LIMITS = { min: 0.5, max: 300 };
/** A lone village is shown with enough around it to tell where it is. */
const MIN_SPAN = 45;
/** How far from the middle of the country the view may be dragged, in map units. */
const PAN_LIMIT = 260;

const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** Which part of the map is in view. */
export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 0;
  height = 0;

  frame(box: Box, minSpan = MIN_SPAN): void {
    const [west, north, east, south] = box;
    [this.x, this.y] = middleOf(box);
    const fitting = Math.min(
      this.width / Math.max(minSpan, east - west),
      this.height / Math.max(minSpan, south - north),
    );
    this.scale = clamp(fitting * 0.88, SCALE_LIMITS.min, SCALE_LIMITS.max);
  }

  toMap(left: number, top: number): [number, number] {
    return [this.x + (left - this.width / 2) / this.scale, this.y + (top - this.height / 2) / this.scale];
  }

  toScreen(x: number, y: number): [number, number] {
    return [(x - this.x) * this.scale + this.width / 2, (y - this.y) * this.scale + this.height / 2];
  }

  pan(right: number, down: number): void {
    this.x = clamp(this.x - right / this.scale, -PAN_LIMIT, PAN_LIMIT);
    this.y = clamp(this.y - down / this.scale, -PAN_LIMIT, PAN_LIMIT);
  }

  /** What is under the given pixel stays there. */
  zoom(factor: number, left = this.width / 2, top = this.height / 2): void {
    const anchor = this.toMap(left, top);
    this.scale = clamp(this.scale * factor, SCALE_LIMITS.min, SCALE_LIMITS.max);
    const [movedLeft, movedTop] = this.toScreen(...anchor);
    this.pan(left - movedLeft, top - movedTop);
  }
}
