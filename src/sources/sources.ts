import type { Clock } from "../base/clock.ts";
import { directConnections, proxiedConnections } from "../base/http.ts";
import { guard, type Log } from "../base/log.ts";
import { DAY, MINUTE, SECOND } from "../base/time.ts";
import type { Options } from "../options/types.ts";
import type { Recorder } from "../storage/recorder.ts";
import { replyText } from "./decode.ts";
import { FeedError } from "./failure.ts";
import { Fetcher } from "./fetch.ts";
import type { Health, SourceName } from "./health.ts";
import type { Intake } from "./intake.ts";
import type { Download, PeriodicFile } from "./periodic.ts";
import { liveInterval, type PollDeps, Poller, slowedInterval } from "./poller.ts";
import type { TzofarSocket } from "./tzofar/socket.ts";

export interface SourcesDeps {
  names: readonly SourceName[];
  options: Options;
  clock: Clock;
  log: Log;
  health: Health;
  intake: Intake;
  recorder: Recorder;
  isActive(): boolean;
  /** Each is read only if `names` has its name. */
  files: readonly PeriodicFile[];
  /** After every poll, good or bad. */
  onHealth(): void;
}

const HISTORY_EVERY = 10 * SECOND;
/** The archive's all-clears have no readable title, so the history file, whose have, gets to speak first. */
const ARCHIVE_AFTER = 2 * SECOND;
const RECORDED_JUNK = 2000;

/** For what is read seldom: a failure is tried again after ten seconds, doubling to half an hour. */
function dailyOrSooner(failures: number): number {
  return failures > 0 ? Math.min(10 * SECOND * 2 ** (failures - 1), 30 * MINUTE) : DAY;
}

/** Runs every source on a schedule and connections of its own. */
export class Sources {
  private readonly pollers = new Map<SourceName, Poller>();
  private readonly fetchers: Fetcher[] = [];
  private socket: TzofarSocket | undefined;
  private archiveTimer: NodeJS.Timeout | undefined;
  private lastJunk = "";

  constructor(private readonly deps: SourcesDeps) {}

  get isTurning(): boolean {
    return this.pollers.get("live")?.isTurning ?? false;
  }

  async start(): Promise<void> {
    const { names, options, files, isActive } = this.deps;

    const live = await this.fetcher("live");
    const liveUrl = new URL(options.live_url);
    let liveText = "";
    this.poll(
      "live",
      3,
      (failures, error) => slowedInterval(liveInterval(options.interval, isActive()), failures, error),
      async () => {
        const { body } = await live.get(liveUrl);
        liveText = body ? replyText(body) : liveText;
        this.take("live", liveText);
      },
    ).start();

    this.poll("history", 1, () => HISTORY_EVERY, await this.rowPoll("history", options.history_url)).start();
    const readArchive = await this.rowPoll("archive", options.archive_url);
    const archive = this.poll("archive", 1, dailyOrSooner, async () => {
      await readArchive();
      setImmediate(() => archive.stop());
    });
    this.archiveTimer = setTimeout(() => archive.start(), ARCHIVE_AFTER);

    for (const file of files.filter(({ name }) => names.includes(name))) {
      const fetcher = await this.fetcher(file.name);
      const download: Download = async (url, known) => {
        const { body, validators } = await fetcher.get(url, known);
        return body && { text: replyText(body), validators };
      };
      const interval = (failures: number): number => (failures > 0 ? dailyOrSooner(failures) : file.every);
      this.poll(file.name, 1, interval, () => file.refresh(download)).start();
    }
    if (names.includes("tzofar")) await this.listenToTzofar();
  }

  async stop(): Promise<void> {
    clearTimeout(this.archiveTimer);
    for (const poller of this.pollers.values()) poller.stop();
    this.socket?.stop();
    await Promise.all(this.fetchers.map((fetcher) => fetcher.close()));
  }

  private async fetcher(name: SourceName): Promise<Fetcher> {
    const { options, clock } = this.deps;
    const connections = options.proxy_url ? await proxiedConnections(options.proxy_url) : directConnections();
    // The others are read too seldom for their word on the time to be checked.
    const tellsTime = name === "live" || name === "history";
    const fetcher = new Fetcher(connections, (time) => tellsTime && clock.heard(name, time));
    this.fetchers.push(fetcher);
    return fetcher;
  }

  private reports(name: SourceName): Pick<PollDeps, "onSuccess" | "onFailure"> {
    const { health, onHealth } = this.deps;
    return {
      onSuccess: () => {
        health.succeeded(name, performance.now());
        // Another source's siren quickens the live poll too.
        this.pollers.get("live")?.reschedule();
        onHealth();
      },
      onFailure: (error) => {
        health.failed(name, error, performance.now());
        onHealth();
      },
    };
  }

  private poll(name: SourceName, overlap: number, interval: PollDeps["interval"], poll: PollDeps["poll"]): Poller {
    const poller = new Poller({ overlap, interval, poll, ...this.reports(name) });
    this.pollers.set(name, poller);
    return poller;
  }

  private take(source: "live" | "tzofar", text: string): void {
    const { intake, recorder, clock } = this.deps;
    const at = clock.timeOfDay();
    try {
      if (text) clock.commit();
      intake[source](text);
    } catch (error) {
      const junk = text.slice(0, RECORDED_JUNK);
      if (junk !== this.lastJunk) recorder.record(at, source, JSON.stringify(junk));
      this.lastJunk = junk;
      throw error;
    }
    // It has parsed, so its line breaks are all outside its strings.
    if (text) recorder.record(at, source, text.replace(/[\r\n]\s*/g, ""));
  }

  private async rowPoll(name: "history" | "archive", address: string): Promise<() => Promise<void>> {
    const { intake, recorder, clock } = this.deps;
    const fetcher = await this.fetcher(name);
    const url = new URL(address);
    let last: { body?: Buffer; validators: Record<string, string> } = { validators: {} };
    return async () => {
      const reply = await fetcher.get(url, last.validators);
      if (!reply.body || last.body?.equals(reply.body)) return intake.pass(name, { messages: [], skipped: [] });
      const reading = await intake.readRows(name, replyText(reply.body));
      // A reply that was cut before its first whole row is no answer at all.
      if (!reading.failure || reading.messages.length > 0) intake.pass(name, reading);
      if (reading.rows.length > 0) recorder.record(clock.timeOfDay(), "history", JSON.stringify(reading.rows));
      if (reading.failure) throw reading.failure;
      last = reply;
    };
  }

  private async listenToTzofar(): Promise<void> {
    const { options, clock, log, intake } = this.deps;
    const { TzofarSocket } = await import("./tzofar/socket.ts");
    const { onSuccess, onFailure } = this.reports("tzofar");
    this.socket = new TzofarSocket({
      url: options.tzofar_url,
      proxyUrl: options.proxy_url,
      onServerTime: (time) => clock.heard("tzofar", time),
      onMessage: (body) =>
        guard(log, "a message of Tzofar", () => {
          try {
            this.take("tzofar", replyText(body));
            this.pollers.get("live")?.reschedule();
          } catch (error) {
            if (!(error instanceof FeedError)) throw error;
            log.warn(`A message of Tzofar was passed over: ${error.message}.`);
          }
        }),
      onSuccess: () => {
        intake.pass("tzofar", { messages: [], skipped: [] });
        onSuccess();
      },
      onFailure,
    });
    this.socket.start();
  }
}
