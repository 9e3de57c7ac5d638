import { setImmediate as nextTurn } from "node:timers/promises";
import type { Message, Reading } from "../alerts/message.ts";
import type { Catalog } from "../areas/catalog.ts";
import { groupBy } from "../base/collections.ts";
import type { Log } from "../base/log.ts";
import { FeedError } from "./failure.ts";
import type { SourceName } from "./health-report.ts";
import { HistoryReader, type HistoryReading } from "./history/decode.ts";
import type { RowList } from "./history/rows.ts";
import { readLive } from "./live/decode.ts";
import { readTzofar } from "./tzofar/decode.ts";

/** Where the messages go. */
export interface MessageSink {
  /** What decoding needs: the areas, and the time of day, which is `now + offset`. */
  readonly snapshot: { catalog: Catalog; now: number; offset: number };
  /** Called for every good reply, even one with no messages. */
  onMessages(messages: readonly Message[]): void;
}

/** A source that makes names up must fill neither the log nor the memory. */
const MAX_UNKNOWN = 2000;

type Listener = (source: SourceName, messages: readonly Message[]) => void;

/** Decodes replies and passes their messages on. `run` and `replay` share it. A reply that cannot be read throws. */
export class Intake {
  private readonly historyReader = new HistoryReader();
  private readonly listeners: Listener[] = [];
  private readonly lastSkipped = new Map<SourceName, string>();
  private readonly loggedUnknown = new Set<string>();
  private lastLive: { text: string; catalog: Catalog; reading: Reading } | undefined;

  constructor(
    private readonly sink: MessageSink,
    private readonly log: Log,
  ) {}

  /** Lets one source react to another's messages, once the sink has had them. */
  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  live(text: string): void {
    this.pass("live", this.decodeLive(text));
  }

  tzofar(text: string): void {
    const { catalog, now, offset } = this.sink.snapshot;
    this.pass("tzofar", readTzofar(text, catalog, now + offset));
  }

  history(text: string): void {
    const { catalog, now, offset } = this.sink.snapshot;
    this.pass("history", this.historyReader.read(text, catalog, now + offset));
  }

  /** Whether a live reply holds a siren or a pre-alert. It passes nothing on, and an unreadable reply holds none. */
  isLiveWarning(text: string): boolean {
    try {
      return this.decodeLive(text).messages.some(({ type }) => type === "alert" || type === "pre_alert");
    } catch (error) {
      if (error instanceof FeedError) return false;
      throw error;
    }
  }

  /** Decodes without passing on. It lets a live reply in between its steps, since a list can have 8,000 rows. */
  async readRows(reader: HistoryReader, list: RowList): Promise<HistoryReading> {
    const { catalog, now, offset } = this.sink.snapshot;
    const steps = reader.steps(list, catalog, now + offset);
    for (;;) {
      await nextTurn();
      const { done, value } = steps.next();
      if (done) return value;
    }
  }

  pass(source: SourceName, { messages, skipped, unknown = [] }: Reading): void {
    this.sink.onMessages(messages);
    if (messages.length > 0) for (const listener of this.listeners) listener(source, messages);
    this.logSkipped(source, skipped);
    this.logOnce(source, unknown);
  }

  /** The same payload is served for many polls in a row, and is decoded once. */
  private decodeLive(text: string): Reading {
    const { catalog } = this.sink.snapshot;
    if (this.lastLive?.text !== text || this.lastLive.catalog !== catalog) {
      this.lastLive = { text, catalog, reading: readLive(text, catalog) };
    }
    return this.lastLive.reading;
  }

  private logSkipped(source: SourceName, skipped: string[]): void {
    const kinds = [...groupBy(skipped, (what) => what)].slice(0, 5);
    const line = kinds.map(([what, all]) => (all.length > 1 ? `${what}, ${all.length} times` : what)).join("; ");
    if (line && line !== this.lastSkipped.get(source)) this.log.info(`Passed over in the ${source} source: ${line}.`);
    this.lastSkipped.set(source, line);
  }

  private logOnce(source: SourceName, unknown: readonly string[]): void {
    const fresh = [...new Set(unknown)].filter((what) => !this.loggedUnknown.has(what));
    if (fresh.length === 0 || this.loggedUnknown.size > MAX_UNKNOWN) return;
    for (const what of fresh) this.loggedUnknown.add(what);
    this.log.info(`No list has what the ${source} source named: ${fresh.join(", ")}.`);
  }
}
