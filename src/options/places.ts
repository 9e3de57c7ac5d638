import { THREATS } from "../alerts/threats.ts";
import { UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import { HOME } from "../engine/place.ts";
import type { PlaceOption } from "./types.ts";
import * as values from "./values.ts";

export const PLACE_FIELDS = {
  name: values.name,
  city_names: values.listOf(values.name),
  entity: values.matching(
    /^(zone|person|device_tracker)\.[a-z0-9]+(_[a-z0-9]+)*$/,
    "Write the id of a zone, person or device_tracker, such as person.dana.",
  ),
  radius_km: values.number(0, 500, "kilometres"),
  threats: values.listOf(values.oneOf(THREATS)),
};

const ALPHABETS: readonly [string, string][] = [
  ["אבגדהוזחטיכךלמםנןסעפףצץקרשת", "a b g d h v z kh t y k kh l m m n n s a p f ts ts k r sh t"],
  ["абвгдежзиклмнопрстуфхцчшщыэюя", "a b v g d e zh z i k l m n o p r s t u f kh ts ch sh shch y e yu ya"],
  ["ابتثجحخدذرزسشصضطظعغفقكلمنهويةى", "a b t th j h kh d dh r z s sh s d t z a gh f q k l m n h w y a a"],
];
const LATIN = new Map(
  ALPHABETS.flatMap(([letters, sounds]) => sounds.split(" ").map((sound, at) => [letters[at], sound])),
);

/** The name as part of an entity id. It must never change for a given name: automations hold the id. */
export function slugOf(name: string): string {
  const plain = name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\p{M}ъь]/gu, "");
  const latin = Array.from(plain, (letter) => LATIN.get(letter) ?? letter).join("");
  const slug = latin
    .replace(/[^a-z0-9]+/g, "_")
    .slice(0, 60)
    .replace(/^_|_$/g, "");
  return slug || `place_${shortHash(name, 6)}`;
}

function readPlace(given: unknown): PlaceOption {
  if (!values.isRecord(given)) throw new UserError("each place needs a name, and city_names or an entity.");
  const field = values.fieldsOf(given, PLACE_FIELDS, "a place");
  const name = field("name", PLACE_FIELDS.name);
  if (!name) throw new UserError("a place has no name. Give it one, such as name: parents.");
  const city_names = field("city_names", PLACE_FIELDS.city_names) ?? [];
  const entity = field("entity", PLACE_FIELDS.entity);
  if (city_names.length === 0 && !entity)
    throw new UserError(`"${name}" has nothing to watch. Give it city_names or an entity.`);
  const threats = field("threats", PLACE_FIELDS.threats);
  const radius_km = field("radius_km", PLACE_FIELDS.radius_km) ?? 0;
  return { name, slug: slugOf(name), city_names, entity, radius_km, threats: threats?.length ? threats : undefined };
}

export const readPlaces: values.Reader<PlaceOption[]> = (given, skip) => {
  const taken = new Set([HOME]);
  const readNewPlace = (entry: unknown): PlaceOption => {
    const place = readPlace(entry);
    const { name, slug } = place;
    if (taken.has(slug))
      throw new UserError(`the name "${name}" is taken${slug === HOME ? " by my own areas" : ""}. Choose another.`);
    taken.add(slug);
    return place;
  };
  return values.listOf(readNewPlace)(given, skip);
};
