import * as z from "zod/mini";
import type { PlaceOption } from "../../options/types.ts";

/** The places as they were last seen, each with what a card may still call it. */
export const KnownPlaces = z.array(
  z.object({ name: z.string(), slug: z.string(), watches: z.array(z.string()), former: z.array(z.string()) }),
);
export type KnownPlaces = z.infer<typeof KnownPlaces>;

const MOST_KEPT = 10;

/**
 * A new name is a rename if a place that watched one of the same areas, or the same entity, went away as it came.
 * That holds for a change on the page and for one in the Configuration tab alike.
 */
export function followRenames(before: KnownPlaces, places: readonly PlaceOption[]): KnownPlaces {
  const gone = before.filter((old) => !places.some(({ name }) => name === old.name));
  const inUse = places.flatMap(({ name, slug }) => [name, slug]);
  return places.map(({ name, slug, city_names, entity }) => {
    const watches = entity ? [...city_names, entity] : city_names;
    const same = before.find((old) => old.name === name);
    const renamed = same ? undefined : gone.find((old) => old.watches.some((it) => watches.includes(it)));
    if (renamed) gone.splice(gone.indexOf(renamed), 1);
    const former = renamed ? [...renamed.former, renamed.name, renamed.slug] : (same?.former ?? []);
    return { name, slug, watches, former: [...new Set(former)].filter((it) => !inUse.includes(it)).slice(-MOST_KEPT) };
  });
}
