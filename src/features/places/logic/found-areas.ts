import { nameIn } from "../../../areas/area.ts";
import type { Found } from "../../../areas/search.ts";
import type { FoundArea } from "../contract.ts";

export function foundAreas({ exact, areas }: Found): FoundArea[] {
  return areas.map((area) => ({
    exact,
    name: area.name,
    names: { en: nameIn(area, "en"), ru: nameIn(area, "ru"), ar: nameIn(area, "ar") },
    district: area.district,
    shelter_seconds: area.shelterSeconds,
    ids: area.shapes,
  }));
}
