import { type Area, nameIn } from "../../areas/area.ts";
import type { FoundArea } from "../contract.ts";

export function foundArea(area: Area): FoundArea {
  return {
    name: area.name,
    names: { en: nameIn(area, "en"), ru: nameIn(area, "ru"), ar: nameIn(area, "ar") },
    district: area.district,
    shelter_seconds: area.shelterSeconds,
    ids: area.shapes,
  };
}
