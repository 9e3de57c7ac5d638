/** What the page is told about my places. */

export interface EntryMatch {
  place: string;
  entry: string;
  kind: "area" | "city" | "district" | "position" | "retired" | "none";
  areas: string[];
  /** The nearest names, for `retired` and `none`. */
  suggestions: string[];
}

/** `GET api/areas?q=` takes a name or `lat,lon`, and answers with a list of these, best first. */
export interface FoundArea {
  /** False if nothing matched, and this area only has a similar name. */
  exact: boolean;
  /** What to write under `city_names`. */
  name: string;
  names: { en: string; ru: string; ar: string };
  district: string;
  shelter_seconds: number | null;
  ids: number[];
}
