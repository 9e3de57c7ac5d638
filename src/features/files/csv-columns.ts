import { CSV_HEADER } from "./logic/log-rows.ts";

/** A title above the table may have one of our words in it, but not this many. */
const ENOUGH_HEADINGS = 3;

const plain = (heading: string): string => heading.replaceAll('"', "").trim().toUpperCase().replaceAll(" ", "_");

/**
 * For each column of the file, which of our cells belongs in it, or -1 for a column of the user's own. The user may
 * have moved, added or renamed columns in a spreadsheet. A cell whose column was deleted goes last, and is not lost.
 */
export function columnOrder(sample: string, delimiter: string): number[] {
  const ours = [...CSV_HEADER.keys()];
  const headings = sample
    .split(/[\r\n]+/)
    .map((line) => line.split(delimiter).map(plain))
    .find((cells) => cells.filter((cell) => CSV_HEADER.includes(cell)).length >= ENOUGH_HEADINGS);
  if (!headings) return ours;
  const missing = ours.filter((cell) => !headings.includes(CSV_HEADER[cell] ?? ""));
  const order = headings.map((heading, column) => {
    const cell = CSV_HEADER.indexOf(heading);
    const wasRenamed = cell < 0 && missing.includes(column);
    return wasRenamed ? column : cell;
  });
  return [...order, ...missing.filter((cell) => !order.includes(cell))];
}
