import { ALL_CLEAR_TITLE, CATEGORIES, END_NEAR_TITLE, PRE_ALERT_TITLE } from "../alerts/categories.ts";
import type { Catalog } from "../areas/catalog.ts";
import { unique } from "../base/collections.ts";
import type { DemoMessage } from "./demo-feed.ts";

export interface Beat {
  /** Seconds from the start. */
  at: number;
  says: string;
  payload?: DemoMessage;
}

/** A whole attack on the middle of the country and on `mine`. */
export function story(catalog: Catalog, mine: readonly string[]): Beat[] {
  const inDistricts = (...districts: string[]): string[] =>
    catalog.areas
      .filter((area) => districts.includes(area.district) && area.successors.length === 0)
      .map((area) => area.name);
  const warned = unique([...mine, ...inDistricts("דן", "ירקון", "השפלה", "שרון", "לכיש")]);
  const first = inDistricts("השפלה").filter((name) => !mine.includes(name));
  const second = unique([...mine, ...inDistricts("דן", "ירקון"), ...first]);
  const north = ["קריית שמונה", "כפר גלעדי", "תל חי", "מרגליות", "מנרה"].filter((name) => !mine.includes(name));
  const { rockets, aircraft } = CATEGORIES;
  const siren = (data: string[]) => ({
    threat: "rockets" as const,
    title: rockets.title,
    desc: "היכנסו למרחב המוגן",
    data,
  });
  const message = (title: string, desc: string, data: string[]) => ({ title, desc, data });
  return [
    { at: 0, says: "A quiet night. Open the page: an attack begins in eight seconds. None of it is real." },
    {
      at: 8,
      says: `Launches are detected. ${warned.length} areas get a pre-alert, yours among them.`,
      payload: message(PRE_ALERT_TITLE, "התקרבו למרחב מוגן", warned),
    },
    { at: 20, says: "Sirens sound further south. Your own status is still a pre-alert.", payload: siren(first) },
    { at: 26, says: "The sirens reach your area. The countdown to shelter begins.", payload: siren(second) },
    {
      at: 38,
      says: "A hostile aircraft in the north. Another town's message does not change your status.",
      payload: { threat: "aircraft", title: aircraft.title, desc: "היכנסו מייד למרחב המוגן", data: north },
    },
    {
      at: 48,
      says: "The north gets its all-clear. It is not yours: you stay inside.",
      payload: message(`${aircraft.title} - ${ALL_CLEAR_TITLE}`, "אפשר לצאת", north),
    },
    {
      at: 56,
      says: "You may come out, but must stay near the shelter. The status says ok once the history file confirms it.",
      payload: message(END_NEAR_TITLE, "אפשר לצאת, אך יש להישאר קרוב", warned),
    },
    { at: 72, says: "The all-clear for your area lifts that.", payload: message(ALL_CLEAR_TITLE, "אפשר לצאת", warned) },
    { at: 76, says: "That was the whole attack. The history and the files have it now." },
  ];
}
