import type { Catalog } from "../../../areas/catalog.ts";
import type { Coverage } from "../../../areas/coverage.ts";
import { once, unique } from "../../../base/collections.ts";
import { cutChars, jsonBytes } from "../../../base/text.ts";
import { wallTime } from "../../../base/time.ts";
import type { HistoryBatch } from "../../../engine/state.ts";
import { ATTRIBUTE_BYTES, fitting } from "../../../status/size-limits.ts";

interface Entry {
  title: string;
  city: string;
  area: string;
  time: string;
}

export interface HistoryView {
  count(): number;
  cityCount(): number;
  cities(): object;
  list(): object;
  group(): object;
}

/** Kept free for the attributes' own names. */
const KEY_BYTES = 200;

/** The three history sensors. Each part is worked out on first use: in a barrage most versions are never written. */
export function historyView(
  history: readonly HistoryBatch[],
  catalog: Catalog,
  mine: Coverage,
  hours: number,
  offset: number,
): HistoryView {
  // Dashboards read `last_24h_alerts` whatever `hours_to_show` is, so each list stands under both names.
  const depths = unique([24, hours]);
  const room = (ATTRIBUTE_BYTES - KEY_BYTES) / depths.length;
  const attributes = (name: (depth: string) => string, value: unknown, truncated: boolean): object => ({
    ...Object.fromEntries(depths.map((depth) => [name(`${depth}h`), value])),
    truncated,
  });
  const entries = (): Iterable<Entry> => mineFirst(history, catalog, mine, offset);
  const count = once(() => history.reduce((sum, batch) => sum + batch.areas.length, 0));
  const cities = once(() => namesByKey(history));

  return {
    count,
    cityCount: () => cities().size,
    cities: once(() => {
      const ranked = [...cities()].sort(([a], [b]) => Number(mine.has(b)) - Number(mine.has(a)));
      const names = ranked.map(([, name]) => name);
      const kept = fitting(names, room).sort();
      return attributes((depth) => `cities_past_${depth}`, kept, kept.length < names.length);
    }),
    list: once(() => {
      const kept = newestFirst(fitting(entries(), room));
      return attributes((depth) => `last_${depth}_alerts`, kept, kept.length < count());
    }),
    group: once(() => {
      const kept = newestFirst(fittingGrouped(entries(), room));
      return attributes((depth) => `last_${depth}_alerts_group`, grouped(kept), kept.length < count());
    }),
  };
}

/** The user's own areas, then the others, each newest first. A list that is too long is cut from the end. */
function* mineFirst(
  history: readonly HistoryBatch[],
  catalog: Catalog,
  mine: Coverage,
  offset: number,
): Generator<Entry> {
  for (const isMine of mine.watched.length > 0 ? [true, false] : [false]) {
    for (const { headline, at, areas } of history.toReversed()) {
      const time = once(() => wallTime(at + offset));
      for (const { key, name } of areas) {
        if (mine.has(key) !== isMine) continue;
        yield { title: cutChars(headline.title, 200), city: name, area: catalog.districtOf(key), time: time() };
      }
    }
  }
}

function namesByKey(history: readonly HistoryBatch[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const batch of history.toReversed()) for (const { key, name } of batch.areas) names.set(key, name);
  return names;
}

function newestFirst(entries: Entry[]): Entry[] {
  return entries.sort((a, b) => Number(a.time < b.time) - Number(a.time > b.time));
}

const groupItem = ({ city, time }: Entry) => ({ city, time: time.slice(11) });

/** Like `fitting`, but a title and a district count only once, as in `grouped`. */
function fittingGrouped(entries: Iterable<Entry>, bytes: number): Entry[] {
  const kept: Entry[] = [];
  const headings = new Set<string>();
  let room = bytes;
  for (const entry of entries) {
    const heading = JSON.stringify({ [entry.title]: { [entry.area]: [] } });
    room -= jsonBytes(groupItem(entry)) + 1 + (headings.has(heading) ? 0 : jsonBytes(heading));
    if (room < 0) break;
    headings.add(heading);
    kept.push(entry);
  }
  return kept;
}

function grouped(entries: Entry[]): object {
  // With no prototype, a title such as `constructor` is a key like any other.
  const titles: Record<string, Record<string, object[]>> = Object.create(null);
  for (const entry of entries) {
    const districts = titles[entry.title] ?? Object.create(null);
    districts[entry.area] = [...(districts[entry.area] ?? []), groupItem(entry)];
    titles[entry.title] = districts;
  }
  return titles;
}
