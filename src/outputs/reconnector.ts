import { setTimeout as sleep } from "node:timers/promises";
import { FRESH_FOR } from "../alerts/message.ts";
import { atMost, within } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";

export interface Session {
  ping(): Promise<unknown>;
  close(): void;
  /** Told once, when the connection ends for any reason. */
  onClose(listener: () => void): void;
}

export interface ReconnectorDeps<S extends Session> {
  /** Must give up by itself on a peer that never answers. */
  open(): Promise<S>;
  onUp(session: S): void;
  onDown(cause: unknown): void;
  /** Before the next try. */
  pause?(cause: unknown): number;
}

const PING_EVERY = 5 * SECOND;
const SILENT = new Error("it is connected, but does not answer");

/** Keeps one connection alive: it redials, and notices a peer that has gone silent. */
export class Reconnector<S extends Session> {
  private stopped = false;
  private session: S | undefined;

  constructor(private readonly deps: ReconnectorDeps<S>) {}

  async run(): Promise<void> {
    while (!this.stopped) {
      let cause: unknown;
      try {
        this.session ??= await this.deps.open();
        if (this.stopped) break;
        this.deps.onUp(this.session);
        cause = await this.watch(this.session);
      } catch (error) {
        cause = error;
      }
      if (this.stopped) break;
      this.deps.onDown(cause);
      const old = this.session;
      this.session = old && cause === SILENT ? await this.outwait(old) : undefined;
      if (this.session !== old) old?.close();
      if (!this.session) await sleep(this.deps.pause?.(cause) ?? SECOND, undefined, { ref: false });
    }
    this.session?.close();
  }

  stop(): void {
    this.stopped = true;
    this.session?.close();
  }

  private watch(session: S): Promise<Error> {
    return new Promise((resolve) => {
      const end = (cause: Error): void => {
        clearInterval(timer);
        resolve(cause);
      };
      const timer = setInterval(() => within(PING_EVERY, session.ping()).catch(() => end(SILENT)), PING_EVERY).unref();
      session.onClose(() => end(new Error("the connection was lost")));
    });
  }

  /**
   * A frozen peer reads what we sent once it wakes, so sending that again would double it. The old connection stays
   * open, and gets a moment to acknowledge, until a new one shows that the peer is awake.
   */
  private async outwait(old: S): Promise<S | undefined> {
    let isBack: boolean | undefined;
    const verdict = old.ping().then(
      () => (isBack = true),
      () => (isBack = false),
    );
    const deadline = performance.now() + FRESH_FOR;
    while (isBack === undefined && !this.stopped && performance.now() < deadline) {
      const fresh = await this.deps.open().catch(() => undefined);
      await atMost(SECOND, verdict);
      if (fresh) return fresh;
    }
    return isBack ? old : undefined;
  }
}
