import { CATEGORIES, historyNumberSays } from "../../alerts/categories.ts";
import { classify, liveNumberOf } from "../../alerts/classify.ts";
import { FRESH_FOR, idFromTime, type Message, type Reading } from "../../alerts/message.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { cleanLine } from "../../base/text.ts";
import { MINUTE, readWallTime } from "../../base/time.ts";
import { readAreas } from "../decode.ts";
import { FeedError, LIMITS } from "../failure.ts";
import { parseRows, type RowList } from "./rows.ts";

export interface HistoryRow {
  alertDate: string;
  title: string;
  data: string;
  category: number;
}

export interface HistoryReading extends Reading {
  /** The rows that the messages came from, for the recording. */
  rows: HistoryRow[];
  /** The reply was cut off. Its whole rows, which are the newest, still count. */
  failure?: FeedError;
}

/** The rows of one second and title, which together were one message. */
interface Group extends Omit<HistoryRow, "data"> {
  names: Set<string>;
}

/** Reads the history file or the archive, and gives only the rows that the reply before did not have. */
export class HistoryReader {
  private known = new Map<string, Group>();
  private hasRead = false;

  read(reply: string, catalog: Catalog, now: number): HistoryReading {
    const steps = this.steps(parseRows(reply), catalog, now);
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
    }
  }

  /** The same in short steps, so that a live reply can be handled between them. */
  *steps({ rows, failure }: RowList, catalog: Catalog, now: number): Generator<void, HistoryReading> {
    const reading: HistoryReading = { messages: [], skipped: [], rows: [], failure };
    const groups = groupRows(rows, reading.skipped);
    const isFirst = !this.hasRead;
    this.hasRead = true;
    // October's repeated hour gives a time two readings. Rows come newest minute first, so the right one is no
    // more than a minute later than the row above.
    let ceiling = now + FRESH_FOR;
    for (const [key, group] of groups) {
      const before = this.known.get(key)?.names;
      const names = [...group.names].filter((name) => !before?.has(name));
      if (names.length === 0) continue;
      yield;
      const times = readWallTime(group.alertDate);
      const at = times.findLast((time) => time <= ceiling) ?? times[0];
      if (at === undefined) {
        reading.skipped.push("a row with an unusable time");
        continue;
      }
      if (times.length > 1) ceiling = Math.min(ceiling, at + MINUTE);
      const message = toMessage(group, names, at, catalog, reading.skipped);
      if (!message) continue;
      // If our clock is behind, a siren's row that has just appeared looks like the future, and must still sound.
      // An all-clear from the future could end a siren that really came after it.
      if (at > now + FRESH_FOR && (isFirst || message.type === "all_clear")) {
        reading.skipped.push(`a row from the future (${group.alertDate})`);
        continue;
      }
      reading.messages.push({ ...message, at: Math.min(at, now), earlier: at === times[0] ? undefined : times[0] });
      const { alertDate, title, category } = group;
      for (const data of names) reading.rows.push({ alertDate, title, data, category });
    }
    this.remember(groups, reading.failure !== undefined);
    reading.messages.reverse().sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
    return reading;
  }

  private remember(groups: Map<string, Group>, isPartial: boolean): void {
    if (groups.size === 0) return;
    if (isPartial && this.known.size < LIMITS.areas) {
      for (const [key, group] of this.known) {
        if (group.names.size > (groups.get(key)?.names.size ?? 0)) groups.set(key, group);
      }
    }
    this.known = groups;
  }
}

/** Checked by hand: a schema's copy of each of 6,000 rows, every ten seconds, would hold up the live poll. */
function groupRows(rows: unknown[], skipped: string[]): Map<string, Group> {
  const groups = new Map<string, Group>();
  const isText = (value: unknown): value is string => typeof value === "string" && value.length <= LIMITS.textLength;
  let last: Group | undefined;
  for (const row of rows) {
    const fields = (row ?? {}) as Record<string, unknown>;
    const title = fields.title ?? fields.category_Desc ?? fields.category_desc ?? "";
    // The archive's `dateTime`, formerly `alertDate`, is only good to the minute.
    const alertDate =
      isText(fields.date) && isText(fields.time)
        ? `${fields.date.split(".").reverse().join("-")} ${fields.time}`
        : fields.alertDate;
    if (!isText(title) || !isText(alertDate) || !isText(fields.data)) {
      skipped.push("an unusable row");
      continue;
    }
    const category = typeof fields.category === "object" ? 0 : Number(fields.category) || 0;
    if (last?.alertDate !== alertDate || last.title !== title || last.category !== category) {
      const key = `${alertDate}|${category}|${title}`;
      last = groups.get(key) ?? { alertDate, title, category, names: new Set() };
      groups.set(key, last);
    }
    last.names.add(fields.data);
  }
  if (rows.length > 0 && groups.size === 0) throw new FeedError("no row of the reply can be read");
  return groups;
}

function toMessage(
  group: Group,
  names: string[],
  at: number,
  catalog: Catalog,
  skipped: string[],
): Message | undefined {
  const title = cleanLine(group.title);
  const meaning = classify(title, historyNumberSays(group.category));
  if (meaning === "drill") {
    skipped.push(`a drill (${title})`);
    return undefined;
  }
  const areas = readAreas(names, catalog, skipped);
  const headline = { id: idFromTime(at), cat: liveNumberOf(meaning), desc: "", minutes: 0 };
  const shown = title || CATEGORIES[meaning.threat ?? "other"].title;
  return areas.length > 0 ? { ...meaning, ...headline, source: "history", title: shown, areas } : undefined;
}
