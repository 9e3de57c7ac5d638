import { formerOf, nameIn } from "../../areas/area.ts";
import type { Watched } from "../../areas/coverage.ts";
import { townOf } from "../../areas/spelling.ts";
import { unique } from "../../base/collections.ts";
import { type Translated, translate } from "../../base/language.ts";
import { cutChars } from "../../base/text.ts";
import { HOME, type Place } from "../../engine/place.ts";
import type { Snapshot } from "../snapshot.ts";
import { PHRASES } from "./phrases/index.ts";

const HEBREW = /\p{Script=Hebrew}/u;

/** An English voice cannot say a Hebrew name. A new area may have no other, so it borrows its former or its town's. */
function translated({ catalog, display }: Snapshot, { name, area, keys }: Watched): string | undefined {
  if (display.language === "he") return name;
  const known = area ?? catalog.closest(keys[0] ?? "");
  const candidates = known ? [known, ...formerOf(known)].map((one) => nameIn(one, display.language)) : [];
  const isExact = area !== undefined || known?.key === keys[0];
  const found = [...candidates, name].find((candidate) => !HEBREW.test(candidate));
  return found && !isExact ? (townOf(found) ?? found) : found;
}

/** Some of a place's areas, short enough to say: one or two towns, or a town "and other areas". */
export function spokenName(snapshot: Snapshot, place: Place, areas: readonly Watched[]): string {
  const phrases = PHRASES[snapshot.display.language];
  const names = areas.flatMap((area) => translated(snapshot, area) ?? []);
  if (names.length === 0) return place.name === HOME ? phrases.yourArea : place.name;
  const towns = names.length > 1 ? unique(names.map((name) => townOf(name) ?? name)) : names;
  const said = towns.length > 2 ? [towns[0] ?? "", phrases.otherAreas] : towns;
  return said.map((name) => cutChars(name, 80)).join(phrases.and);
}

const MY_AREAS: Translated = { he: "הבית", en: "home", ru: "дом", ar: "المنزل" };

export const placeLabel = (name: string): Translated => (name === HOME ? MY_AREAS : translate(() => name));
