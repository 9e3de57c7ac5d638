import { setTimeout as sleep } from "node:timers/promises";
import { readWallTime } from "../../base/time.ts";
import { replyText } from "../decode.ts";
import type { Fetcher } from "../fetch.ts";
import { type Cursor, parseRows } from "../history/rows.ts";

/** For each query. A page has 200 rows, and the busiest hour on record took 28 pages for the whole country. */
export const MAX_PAGES = 40;
const PAUSE_BETWEEN_PAGES = 50;
/** Some servers refuse a query of over 2,048 characters, and the cursor adds up to about 700 to this. */
const MAX_CITIES_LENGTH = 1200;
/** A siren for the whole country is filed under one of these, not under each area. */
const WHOLE_COUNTRY = ["ברחבי הארץ", "כל הארץ", "רחבי הארץ"];

/** A row's `rid`, or its whole text if it has none. */
export type RowId = number | string;

export interface Pages {
  /** Newest first. */
  rows: Map<RowId, unknown>;
  /** `bound`: there are older rows that we did not ask for. `unpaged`: the server has the former shape, and gave all. */
  endedBy: "end" | "bound" | "unpaged" | "failure";
  error?: unknown;
}

/** The addresses that together ask for these areas, and for what was said to the whole country. */
export function areaQueries(archive: URL, areas: readonly string[]): URL[] {
  if (areas.length === 0) return [];
  const groups: string[] = [];
  for (const name of new Set([...areas, ...WHOLE_COUNTRY])) {
    const joined = `${groups.at(-1)}|${name}`;
    if (groups.length > 0 && encodeURIComponent(joined).length <= MAX_CITIES_LENGTH) groups[groups.length - 1] = joined;
    else groups.push(name);
  }
  return groups.map((cities) => withParameters(archive, { cities }));
}

/** Reads a query's pages back to the time of day `since`. It never rejects: the pages before a failure still count. */
export async function readPages(fetcher: Pick<Fetcher, "get">, query: URL, since: number): Promise<Pages> {
  const rows = new Map<RowId, unknown>();
  let url = query;
  try {
    for (let count = 0; count < MAX_PAGES; count++) {
      const list = parseRows(replyText((await fetcher.get(url)).body ?? ""));
      const before = rows.size;
      for (const row of list.rows) rows.set(idOf(row), row);
      if (list.failure) throw list.failure;
      if (!list.page) return { rows, endedBy: count === 0 ? "unpaged" : "end" };
      const { next } = list.page;
      // The last page has a cursor too, and pages may overlap. Only a page with no new row shows the end.
      if (!next || rows.size === before || isBefore(next, since)) return { rows, endedBy: "end" };
      url = withParameters(query, {
        lastCreatedOn: next.dateTime,
        lastTitle: next.category_Desc,
        lastCityName: next.data,
      });
      await sleep(PAUSE_BETWEEN_PAGES);
    }
    return { rows, endedBy: "bound" };
  } catch (error) {
    return { rows, endedBy: "failure", error };
  }
}

function idOf(row: unknown): RowId {
  const rid = (row as { rid?: unknown } | null)?.rid;
  return typeof rid === "number" ? rid : JSON.stringify(row);
}

function isBefore({ dateTime }: Cursor, time: number): boolean {
  const latestReading = readWallTime(dateTime).at(-1);
  return latestReading !== undefined && latestReading < time;
}

function withParameters(address: URL, parameters: Record<string, string>): URL {
  const url = new URL(address);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  // Every server reads %20 as a space. Not every one reads + so.
  url.search = url.search.replaceAll("+", "%20");
  return url;
}
