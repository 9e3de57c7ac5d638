import type { MapGroup } from "../../src/views/contract.ts";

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
