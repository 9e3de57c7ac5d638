import type { ViewState } from "../parts/banner.ts";

export interface Connection {
  subscribeMessage<T>(listener: (event: T) => void, message: object, options: object): Promise<() => Promise<void>>;
}

const SILENT_AFTER = 90_000;
const POLL_INTERVAL = 5000;
/** A WebSocket can die with no close event, as when a tablet leaves the Wi-Fi. */
const LOST_AFTER = 25_000;

/**
 * Tells whether the add-on is running. The add-on rewrites the feed sensor every 30 s, which moves only its
 * `last_reported`. A card can read that only by rendering a template. The template also returns Home Assistant's
 * time, so the countdown is right on a tablet whose clock is wrong.
 */
export class HeartbeatMonitor {
  clockOffset = 0;
  private timer = 0;
  private heartbeatAge: number | undefined;
  private lastReplyAt = 0;

  constructor(private readonly onChange: () => void) {}

  get connectionState(): ViewState["connectionState"] {
    const waited = Date.now() - this.lastReplyAt;
    if (waited > LOST_AFTER) return "offline";
    if (this.heartbeatAge === undefined) return "connecting";
    return this.heartbeatAge + waited > SILENT_AFTER ? "silent" : "ok";
  }

  start(connection: Connection, feedId: string): void {
    this.stop();
    this.heartbeatAge = undefined;
    this.lastReplyAt = Date.now();
    const template = `{% set feed = states[${JSON.stringify(feedId)}] %}{{ [now().timestamp(), feed.last_reported.timestamp() if feed else 0] }}`;
    const request = async (): Promise<void> => {
      this.onChange();
      let onAnswer: (answer: { result?: [number, number] }) => void = () => undefined;
      const answer = new Promise<{ result?: [number, number] }>((resolve) => (onAnswer = resolve));
      const unsubscribe = await connection.subscribeMessage(
        onAnswer,
        { type: "render_template", template },
        { resubscribe: false },
      );
      const { result } = await answer;
      if (result) this.onReply(result[0] * 1000, result[1] * 1000);
      await unsubscribe();
    };
    // A failed request needs no handling: with no replies, the state turns `offline` by itself.
    const poll = (): void => void request().catch(() => undefined);
    this.timer = window.setInterval(poll, POLL_INTERVAL);
    poll();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private onReply(now: number, reportedAt: number): void {
    this.lastReplyAt = Date.now();
    this.heartbeatAge = now - reportedAt;
    // A change of under a second is network delay, and would only make the countdown stutter.
    if (Math.abs(now - this.lastReplyAt - this.clockOffset) > 1000) this.clockOffset = now - this.lastReplyAt;
    this.onChange();
  }
}
