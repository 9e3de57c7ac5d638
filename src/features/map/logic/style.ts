/** How the map looks, in the browser and in the picture alike. */

import type { MapGroup } from "../contract.ts";

/**
 * The colour of each status, in the order in which the map draws them. They differ in lightness as well as in hue,
 * so that a dark red and a light green stay apart for the colour-blind.
 */
export const STATUS_COLOURS: Readonly<Record<MapGroup["status"], string>> = {
  all_clear: "#45cba0",
  expired: "#6b6784",
  pre_alert: "#ffcd33",
  alert: "#cf1b24",
};

export const THEMES = {
  light: { sea: "#cfe0ec", land: "#f7f5f0", town: "#e2ded4", ink: "#1b1b1b", label: "#55524b" },
  dark: { sea: "#0d1b28", land: "#2c3035", town: "#42474e", ink: "#ffffff", label: "#c5c8cc" },
};
/** A shape smaller than this, in pixels, gets a dot. */
export const MIN_SHAPE_PIXELS = 5;

/** A lake has only a dozen points, so its corners are rounded: each is the control point of a curve. Gives an SVG path. */
export function roundedPath(closedRing: readonly (readonly [number, number])[]): string {
  const points = [...closedRing, ...closedRing.slice(1, 2)];
  const curves = points.slice(0, -1).map(([x, y], at) => {
    const [nextX, nextY] = points[at + 1] ?? [x, y];
    const halfway = `${(x + nextX) / 2} ${(y + nextY) / 2}`;
    return at === 0 ? `M${halfway}` : `Q${x} ${y} ${halfway}`;
  });
  return curves.join("");
}
