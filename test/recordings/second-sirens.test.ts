import { expect, test } from "vitest";
import { groupBy } from "../../src/base/collections.ts";
import { readWallTime } from "../../src/base/time.ts";
import { catalog, play } from "../support/play.ts";
import { recording } from "../support/shared.ts";

const THREATS = { 1: "rockets", 2: "aircraft" };
const all = recording("2026-03-04_06.three-sources");

/** Each siren that the history file has, with the time of its row and of the reply that first had it. */
const rows = all
  .filter(({ source }) => source === "history")
  .flatMap(({ at, body }) =>
    body
      .filter(({ category }) => category in THREATS)
      .map(({ alertDate, category, data }) => ({
        siren: `${THREATS[category]} ${catalog.ref(data).key}`,
        at: readWallTime(alertDate)[0],
        heardAt: Date.parse(at),
      })),
  );

function announcements(sources) {
  const lines = all.filter(({ source }) => sources.includes(source));
  const start = Date.parse(lines[0].at);
  const p = play({}, { start, attributes: false });
  const told = [];
  for (const { at, source, body } of lines) {
    p.tell(source)((Date.parse(at) - start) / 1000, body).lines.length = 0;
    for (const { headline, newAreas, at: dated } of p.updates.splice(0).flatMap(({ news }) => news)) {
      if (headline.type !== "alert") continue;
      for (const { key } of newAreas)
        told.push({ siren: `${headline.threat} ${key}`, source, dated, at: Date.parse(at) });
    }
  }
  return groupBy(told, ({ siren }) => siren);
}

test.each(["live history tzofar", "live history"])(
  "from %s, each row's siren is told, and no row tells one twice",
  (sources) => {
    const told = announcements(sources);
    const earlier = (row) => rows.filter(({ siren, at }) => siren === row.siren && at < row.at);
    const own = rows.filter((row) => earlier(row).every(({ at }) => row.at - at >= 60_000));
    expect(own.length).toBeGreaterThan(300);
    const missed = own.filter(
      (row) => !told.get(row.siren)?.some(({ dated, at }) => dated >= row.at - 40_000 && at <= row.heardAt),
    );
    expect(missed).toEqual([]);

    const repeated = [...told.values()].flatMap((events) =>
      events.filter(
        (event, index) => event.source === "history" && event.dated - (events[index - 1]?.dated ?? 0) <= 20_000,
      ),
    );
    expect(repeated).toEqual([]);
  },
);
