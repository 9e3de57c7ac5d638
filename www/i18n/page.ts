import type { Locale } from "./locale.ts";

export function placeLabel(place: string, locale: Locale): string {
  return place === "home" ? locale.t("page.home") : place;
}
