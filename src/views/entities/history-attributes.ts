import type { Catalog } from "../../areas/catalog.ts";
import type { Coverage } from "../../areas/coverage.ts";
import { once, unique } from "../../base/collections.ts";
import { cutChars, jsonBytes } from "../../base/text.ts";
import { wallTime } from "../../base/time.ts";
import type { HistoryBatch } from "../../engine/state.ts";
import { ATTRIBUTE_BYTES, fitting } from "./budget.ts";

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

/** Everything is worked out only when asked for: in a barrage most versions of the history are never written. */
export function historyView(
  history: readonly HistoryBatch[],
  catalog: Catalog,
  mine: Coverage,
  hours: number,
  offset: number,
): HistoryView {
  const depths = unique([24, hours]);
  const room = (ATTRIBUTE_BYTES - 200) / depths.length;
  const under = (name: (depth: string) => string, value: unknown, truncated: boolean): object => ({
    ...Object.fromEntries(depths.map((depth) => [name(`${depth}h`), value])),
    truncated,
  });

  /** Mine first and then the newest, since that is the order in which they are kept. */
  function* byWorth(): Generator<Entry> {
    for (const wanted of mine.watched.length > 0 ? [true, false] : [false]) {
      for (const { headline, at, areas } of history.toReversed()) {
        const time = once(() => wallTime(at + offset));
        for (const { key, name } of areas) {
          if (mine.has(key) !== wanted) continue;
          yield {
            title: cutChars(headline.title, 200),
            city: name,
            area: catalog.districtOf(key),
            time: time(),
          };
        }
      }
    }
  }
  const newestFirst = (entries: Entry[]): Entry[] =>
    entries.sort((a, b) => Number(a.time < b.time) - Number(a.time > b.time));

  const count = once(() => history.reduce((sum, batch) => sum + batch.areas.length, 0));
  const cities = once(() => {
    const names = new Map<string, string>();
    for (const batch of history.toReversed()) for (const { key, name } of batch.areas) names.set(key, name);
    return names;
  });

  return {
    count,
    cityCount: () => cities().size,
    cities: once(() => {
      const ranked = [...cities()].sort(([a], [b]) => Number(mine.has(b)) - Number(mine.has(a)));
      const kept = fitting(
        ranked.map(([, name]) => name),
        room,
      ).sort();
      return under((depth) => `cities_past_${depth}`, kept, kept.length < ranked.length);
    }),
    list: once(() => {
      const kept = newestFirst(fitting(byWorth(), room));
      return under((depth) => `last_${depth}_alerts`, kept, kept.length < count());
    }),
    group: once(() => {
      const kept = newestFirst(fittingGrouped(byWorth(), room));
      return under((depth) => `last_${depth}_alerts_group`, grouped(kept), kept.length < count());
    }),
  };
}

const short = ({ city, time }: Entry) => ({ city, time: time.slice(11) });

function fittingGrouped(entries: Iterable<Entry>, bytes: number): Entry[] {
  const kept: Entry[] = [];
  const headings = new Set<string>();
  let room = bytes;
  for (const entry of entries) {
    const heading = JSON.stringify({ [entry.title]: { [entry.area]: [] } });
    room -= jsonBytes(short(entry)) + 1 + (headings.has(heading) ? 0 : jsonBytes(heading));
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
    districts[entry.area] = [...(districts[entry.area] ?? []), short(entry)];
    titles[entry.title] = districts;
  }
  return titles;
}
