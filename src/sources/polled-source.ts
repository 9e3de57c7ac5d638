import { Fetcher } from "./fetch.ts";
import type { SourceName } from "./health-report.ts";
import { type PollDeps, Poller } from "./poller.ts";
import type { Source, SourceContext } from "./source.ts";

export interface PollPlan extends Pick<PollDeps, "interval" | "isDue"> {
  name: SourceName;
  /** How many polls may be under way at once. One by default. */
  overlap?: number;
  /** How many failures in a row still leave it healthy. None by default. */
  toleratedFailures?: number;
  /** Whether its server's `Date` may correct our clock. Only for a source that is read often enough to check it. */
  setsClock?: boolean;
  /** Rejects on any failure. */
  poll(fetcher: Fetcher): Promise<void>;
}

/** A source that is read over HTTP on a schedule. */
export class PolledSource implements Source {
  readonly name: SourceName;
  private readonly fetcher: Fetcher;
  private readonly poller: Poller;

  constructor({ options, clock, health, onHealth }: SourceContext, plan: PollPlan) {
    const { name, overlap = 1, interval, isDue } = plan;
    this.name = name;
    this.fetcher = new Fetcher({
      proxyUrl: options.proxy_url,
      onServerTime: plan.setsClock ? (time) => clock.noteServerTime(name, time) : undefined,
    });
    this.poller = new Poller({
      overlap,
      interval,
      isDue,
      poll: () => plan.poll(this.fetcher),
      onSuccess: () => {
        health.succeeded(name, performance.now());
        onHealth();
      },
      onFailure: (error) => {
        // One edge server can answer 503, or an error page, for good while a new connection reaches a healthy one.
        this.fetcher.reconnect();
        health.failed(name, error, performance.now(), plan.toleratedFailures);
        onHealth();
      },
    });
  }

  get isTurning(): boolean {
    return this.poller.isTurning;
  }

  start(): void {
    this.poller.start();
  }

  /** Asks the plan for its interval again. */
  reschedule(): void {
    this.poller.reschedule();
  }

  stop(): Promise<void> {
    this.poller.stop();
    return this.fetcher.close();
  }
}
