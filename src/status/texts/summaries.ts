import type { AreaRef } from "../../areas/area.ts";
import type { ByDistrict } from "./digest.ts";

export const NO_ALERTS = "אין התרעות";

/** How a district's areas are written. */
export type Listing = (areas: readonly AreaRef[]) => string;

export const inFull: Listing = (areas) => areas.map((area) => area.name).join(", ");

/** The user's own areas by name, and the others as a count: `חולון ועוד 12`. */
export function inSummary(isMine: (key: string) => boolean): Listing {
  return (areas) => {
    if (areas.length <= 2) return inFull(areas);
    const mine = areas.filter(({ key }) => isMine(key)).slice(0, 6);
    if (mine.length === 0) return `${areas.length} יישובים`;
    return mine.length === areas.length ? inFull(mine) : `${inFull(mine)} ועוד ${areas.length - mine.length}`;
  };
}

export function districtNames(districts: ByDistrict): string {
  return districts.map(([district]) => district).join(", ");
}

export function districtLines(districts: ByDistrict, listing: Listing): string[] {
  return districts.map(([district, areas]) => `${district}: ${listing(areas)}`);
}

export function alertLine(title: string, districts: ByDistrict, areas: string): string {
  return `${title} - ${districtNames(districts)}: ${areas}`;
}
