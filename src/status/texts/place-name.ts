import { formerOf, nameIn } from "../../areas/area.ts";
import type { Watched } from "../../areas/coverage.ts";
import { townOf } from "../../areas/spelling.ts";
import { unique } from "../../base/collections.ts";
import { t, translated } from "../../base/i18n.ts";
import { type Translated, translate } from "../../base/language.ts";
import { cutChars } from "../../base/text.ts";
import { HOME, type Place } from "../../engine/place.ts";
import type { Snapshot } from "../snapshot.ts";

const HEBREW = /\p{Script=Hebrew}/u;

/** An English voice cannot say a Hebrew name. A new area may have no other, so it borrows its former or its town's. */
export function sayableName({ catalog, display }: Snapshot, { name, area, keys }: Watched): string | undefined {
  if (display.language === "he") return name;
  const known = area ?? catalog.closest(keys[0] ?? "");
  const candidates = known ? [known, ...formerOf(known)].map((one) => nameIn(one, display.language)) : [];
  const isExact = area !== undefined || known?.key === keys[0];
  const found = [...candidates, name].find((candidate) => !HEBREW.test(candidate));
  return found && !isExact ? (townOf(found) ?? found) : found;
}

/**
 * Some of a place's areas, short enough to say: one or two towns, or a town "and other areas". A town that has areas
 * among `besides` was named a moment ago, so its areas go by their own names.
 */
export function spokenName(
  snapshot: Snapshot,
  place: Place,
  areas: readonly Watched[],
  besides: readonly Watched[] = [],
): string {
  const { language } = snapshot.display;
  const namesOf = (some: readonly Watched[]): string[] => some.flatMap((area) => sayableName(snapshot, area) ?? []);
  const names = namesOf(areas);
  if (names.length === 0) return place.name === HOME ? t(language, "status.your_area") : place.name;
  const namedTowns = namesOf(besides).map(townOf);
  const shortened = (name: string): string => (namedTowns.includes(townOf(name)) ? name : (townOf(name) ?? name));
  const said = names.length > 1 ? unique(names.map(shortened)) : names;
  const [first = "", second] = said.slice(0, 2).map((name) => cutChars(name, 80));
  if (second === undefined) return first;
  return said.length > 2
    ? t(language, "status.many_areas", { first })
    : t(language, "status.two_areas", { first, second });
}

export const placeLabel = (name: string): Translated =>
  name === HOME ? translated("status.home") : translate(() => name);
