import { setImmediate as nextTurn } from "node:timers/promises";
import type { Reading } from "../alerts/message.ts";
import type { Monitor } from "../app/monitor.ts";
import type { Catalog } from "../areas/catalog.ts";
import { groupBy } from "../base/collections.ts";
import type { Log } from "../base/log.ts";
import { HistoryReader, type HistoryReading } from "./history/decode.ts";
import { readLive } from "./live/decode.ts";
import { readTzofar } from "./tzofar/decode.ts";

/** Replies in, messages to the watch: the part that `run` and `replay` share. A reply that tells nothing throws. */
export class Intake {
  private readonly readers = { history: new HistoryReader(), archive: new HistoryReader() };
  private lastLive: { text: string; catalog: Catalog; reading: Reading } | undefined;
  private readonly lastSkipped = new Map<string, string>();

  constructor(
    private readonly monitor: Monitor,
    private readonly log: Log,
  ) {}

  live(text: string): void {
    const { catalog } = this.monitor.scene;
    if (this.lastLive?.text !== text || this.lastLive.catalog !== catalog) {
      this.lastLive = { text, catalog, reading: readLive(text, catalog) };
    }
    this.pass("live", this.lastLive.reading);
  }

  tzofar(text: string): void {
    const { catalog, now, offset } = this.monitor.scene;
    this.pass("tzofar", readTzofar(text, catalog, now + offset));
  }

  history(text: string): void {
    const { catalog, now, offset } = this.monitor.scene;
    this.pass("history", this.readers.history.read(text, catalog, now + offset));
  }

  /** Only reads, and gives way to other work as it goes: a reply can have 6,000 rows. */
  async readRows(source: "history" | "archive", text: string): Promise<HistoryReading> {
    const { catalog, now, offset } = this.monitor.scene;
    const steps = this.readers[source].steps(text, catalog, now + offset);
    for (;;) {
      await nextTurn();
      const { done, value } = steps.next();
      if (done) return value;
    }
  }

  pass(source: string, { messages, skipped }: Reading): void {
    this.monitor.hear(messages);
    const kinds = [...groupBy(skipped, (what) => what)].slice(0, 5);
    const line = kinds.map(([what, all]) => (all.length > 1 ? `${what}, ${all.length} times` : what)).join("; ");
    if (line && line !== this.lastSkipped.get(source)) this.log.info(`Passed over in the ${source} source: ${line}.`);
    this.lastSkipped.set(source, line);
  }
}
