import { DAY, HOUR, SECOND } from "../../base/time.ts";
import type { Fetcher } from "../fetch.ts";
import { HistoryReader } from "../history/decode.ts";
import { receiveRows } from "../history/source.ts";
import { PolledSource } from "../polled-source.ts";
import type { Source, SourceContext } from "../source.ts";
import { HistoryWatch } from "./history-watch.ts";
import { areaQueries, type Pages, type RowId, readPages } from "./pages.ts";
import { type ArchiveNeeds, type ArchiveRead, ArchiveSchedule } from "./schedule.ts";

/** The archive holds one day, so a row that was passed on longer ago than this will not come again. */
const REMEMBER_ROWS_FOR = DAY + HOUR;

/** The Command's archive of the last day. It fills the past at start, and later whatever the other sources missed. */
export function archiveSource(
  context: SourceContext,
  areas: Pick<ArchiveNeeds, "myAreas" | "areasAwaitingEnd">,
): Source {
  const { clock, health, intake } = context;
  const archive = new Archive(context);
  const watch = new HistoryWatch();
  intake.listen((source, messages) => {
    if (source === "live") watch.sawLive(messages, clock.timeOfDay());
    if (source === "history") watch.sawHistory(messages, clock.timeOfDay());
  });
  const needs: ArchiveNeeds = {
    ...areas,
    blindFor: () => health.unseenFor(performance.now()),
    historySilentFor() {
      const now = clock.timeOfDay();
      return now - (watch.overdueSince(now) ?? now);
    },
  };
  const schedule = new ArchiveSchedule(needs, performance.now());
  let due: ArchiveRead | undefined;

  async function poll(fetcher: Fetcher, read: ArchiveRead): Promise<void> {
    const [startedAt, timeOfDay] = [performance.now(), clock.timeOfDay()];
    try {
      const { wasCutOff } = await archive.read(fetcher, read);
      schedule.succeeded(read, startedAt, wasCutOff);
      if (read.wholeCountry) watch.caughtUp(timeOfDay);
    } catch (error) {
      schedule.failed(performance.now());
      throw error;
    }
  }

  return new PolledSource(context, {
    name: "archive",
    interval: () => SECOND,
    isDue() {
      due = schedule.due(performance.now());
      return due !== undefined;
    },
    poll: async (fetcher) => due && poll(fetcher, due),
  });
}

class Archive {
  private readonly url: URL;
  /** When each row was passed on, so that reads which overlap pass it on once. */
  private readonly passedAt = new Map<RowId, number>();

  constructor(private readonly context: SourceContext) {
    this.url = new URL(context.options.archive_url);
  }

  /** Rejects if any query failed, after passing on all that could be read. */
  async read(fetcher: Fetcher, { areas, wholeCountry, depth }: ArchiveRead): Promise<{ wasCutOff: boolean }> {
    const since = this.context.clock.timeOfDay() - depth;
    const results: Pages[] = [];
    for (const query of areaQueries(this.url, areas)) {
      const pages = await readPages(fetcher, query, since);
      results.push(pages);
      if (pages.endedBy === "unpaged" || pages.endedBy === "failure") break;
    }
    // In a gap, mine go in at once. A whole day of mine waits for the country's: alone in the public files, it would
    // show where I live.
    if (depth < DAY) await this.passOn(results);
    // The former archive knows no `cities`, so its one reply was the whole country already.
    if (wholeCountry && results[0]?.endedBy !== "unpaged") results.push(await readPages(fetcher, this.url, since));
    await this.passOn(results);
    const failed = results.find(({ endedBy }) => endedBy === "failure");
    if (failed) throw failed.error;
    return { wasCutOff: results.at(-1)?.endedBy === "bound" };
  }

  /** All pages go in as one reply. One by one, an old all-clear would be announced as the end of an old siren. */
  private async passOn(results: readonly Pages[]): Promise<void> {
    const now = performance.now();
    for (const [id, at] of this.passedAt) if (now - at > REMEMBER_ROWS_FOR) this.passedAt.delete(id);
    const fresh = results.flatMap(({ rows }) => [...rows]).filter(([id]) => !this.passedAt.has(id));
    if (fresh.length === 0) return;
    // The reader needs the newest first. Each query's rows already are, and `rid` grows with time.
    if (results.length > 1) fresh.sort(([a], [b]) => Number(b) - Number(a) || 0);
    const reading = await this.context.intake.readRows(new HistoryReader(), { rows: fresh.map(([, row]) => row) });
    receiveRows(this.context, "archive", reading);
    for (const [id] of fresh) this.passedAt.set(id, now);
  }
}
