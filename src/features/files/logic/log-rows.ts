import { stringify } from "csv-stringify/sync";
import type { Catalog } from "../../../areas/catalog.ts";
import { wallTime, weekday } from "../../../base/time.ts";
import type { Window } from "../../../engine/state.ts";
import { digestOf } from "../../../status/texts/digest.ts";
import { districtLines, districtNames, inFull } from "../../../status/texts/summaries.ts";

const DAYS = ["ראשון", "שני", "שלישי", "רביעי", "חמישי", "שישי", "שבת"];
export const CSV_HEADER = [
  "ID",
  "DAY",
  "DATE",
  "TIME",
  "TITLE",
  "COUNT",
  "AREAS",
  "CITIES",
  "DESC",
  "ALERTS_IN_SEQUENCE",
];

/** A closed window as the lines of the TXT file and the cells of the CSV file. */
export function logRows(window: Window, catalog: Catalog, offset: number): { txt: string[]; csv: string[] } {
  const { names, districts } = digestOf(window, catalog);
  const { id, title, desc } = window.latest;
  const [isoDate = "", time = ""] = wallTime(window.changedAt + offset).split(" ");
  const date = isoDate.split("-").reverse().join("/");
  const day = `יום ${DAYS[weekday(window.changedAt + offset)]}`;
  const areas = districtNames(districts);
  return {
    txt: ["", `${day}, ${date}, ${time}`, title, ...districtLines(districts, inFull)],
    csv: [
      id,
      day,
      date,
      time,
      title,
      `${names.length}`,
      areas,
      names.join(", "),
      desc.replaceAll("\n", " "),
      `${window.count}`,
    ],
  };
}

export function csvLine(cells: readonly string[], delimiter: string): string {
  // A spreadsheet set to another delimiter would start a new cell, and so perhaps a formula, at that character.
  return stringify([cells], { delimiter, escape_formulas: true, quoted_match: /[,;]/, eof: false });
}
