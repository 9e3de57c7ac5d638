import { type Box, middleOf } from "./atlas.ts";

/** Pixels to a map unit. */
const SCALES = { least: 0.5, most: 300 };
/** A lone village is shown with enough around it to tell where it is. */
const LEAST_SPAN = 45;
const REACH = 260;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** Which part of the map is in view. */
export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 0;
  height = 0;

  frame(box: Box): void {
    const [west, north, east, south] = box;
    [this.x, this.y] = middleOf(box);
    const fitting = Math.min(
      this.width / Math.max(LEAST_SPAN, east - west),
      this.height / Math.max(LEAST_SPAN, south - north),
    );
    this.scale = clamp(fitting * 0.88, SCALES.least, SCALES.most);
  }

  toMap(left: number, top: number): [number, number] {
    return [this.x + (left - this.width / 2) / this.scale, this.y + (top - this.height / 2) / this.scale];
  }

  toScreen(x: number, y: number): [number, number] {
    return [(x - this.x) * this.scale + this.width / 2, (y - this.y) * this.scale + this.height / 2];
  }

  pan(right: number, down: number): void {
    this.x = clamp(this.x - right / this.scale, -REACH, REACH);
    this.y = clamp(this.y - down / this.scale, -REACH, REACH);
  }

  /** What is under the given pixel stays there. */
  zoom(factor: number, left = this.width / 2, top = this.height / 2): void {
    const anchor = this.toMap(left, top);
    this.scale = clamp(this.scale * factor, SCALES.least, SCALES.most);
    const [movedLeft, movedTop] = this.toScreen(...anchor);
    this.pan(left - movedLeft, top - movedTop);
  }
}
