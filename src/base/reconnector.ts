import { atMost, sleepUnlessAborted, within } from "./pacing.ts";
import { SECOND } from "./time.ts";

/** One connection, to Core or to the broker. */
export interface Session {
  ping(): Promise<unknown>;
  close(): void;
  /** The listener is called once, when the connection ends for any reason. */
  onClose(listener: () => void): void;
}

export interface ReconnectorDeps<S extends Session> {
  /** Must time out by itself if the peer never answers, and give up when `stopped` aborts. */
  open(stopped: AbortSignal): Promise<S>;
  onUp(session: S): void;
  onDown(cause: unknown): void;
  retryDelay(cause: unknown): number;
}

/** As long as an event is worth sending. */
const WAIT_FOR_FROZEN_PEER = 120 * SECOND;
const PING_EVERY = 5 * SECOND;
const FROZEN = new Error("it is connected, but does not answer");

/** Keeps one connection alive: it reconnects, and notices a peer that has frozen. */
export class Reconnector<S extends Session> {
  private readonly stopper = new AbortController();
  private session: S | undefined;

  constructor(private readonly deps: ReconnectorDeps<S>) {}

  /** Aborts on `stop`. */
  get stopped(): AbortSignal {
    return this.stopper.signal;
  }

  /** Resolves after `stop`. */
  async run(): Promise<void> {
    while (!this.stopped.aborted) {
      const cause = await this.connectUntilDown().catch((error: unknown) => error);
      if (this.stopped.aborted) break;
      this.deps.onDown(cause);
      const old = this.session;
      this.session = old && cause === FROZEN ? await this.waitForFrozenPeer(old) : undefined;
      if (this.session !== old) old?.close();
      if (!this.session) await sleepUnlessAborted(this.deps.retryDelay(cause), this.stopped);
    }
    this.session?.close();
  }

  stop(): void {
    this.stopper.abort();
    this.session?.close();
  }

  /** Gives the reason why the connection is of no more use. */
  private async connectUntilDown(): Promise<Error | undefined> {
    this.session ??= await this.deps.open(this.stopped);
    if (this.stopped.aborted) return undefined;
    const { session } = this;
    this.deps.onUp(session);
    return new Promise((resolve) => {
      const end = (cause: Error): void => {
        clearInterval(pings);
        resolve(cause);
      };
      const pings = setInterval(() => within(PING_EVERY, session.ping()).catch(() => end(FROZEN)), PING_EVERY);
      session.onClose(() => end(new Error("the connection was lost")));
    });
  }

  /**
   * A Core that froze reads our last events when it wakes, so sending them again would sound a siren twice. The old
   * connection therefore stays open to take the acknowledgements, until it answers or a new one does.
   */
  private async waitForFrozenPeer(old: S): Promise<S | undefined> {
    let oldAnswers: boolean | undefined;
    const ping = old.ping().then(
      () => (oldAnswers = true),
      () => (oldAnswers = false),
    );
    const deadline = performance.now() + WAIT_FOR_FROZEN_PEER;
    while (oldAnswers === undefined && !this.stopped.aborted && performance.now() < deadline) {
      const fresh = await this.deps.open(this.stopped).catch(() => undefined);
      await atMost(SECOND, ping);
      if (fresh) return fresh;
    }
    return oldAnswers ? old : undefined;
  }
}
