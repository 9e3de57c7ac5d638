import type { Marker } from "../../src/features/map/logic/markers.ts";
import type { Locale } from "../i18n/locale.ts";
import type { Atlas, Shape } from "./atlas.ts";

export interface MapContent {
  atlas: Atlas;
  markers: readonly Marker<Shape>[];
  watchedIds: readonly number[];
  dark: boolean;
  locale: Locale;
}
