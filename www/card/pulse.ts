import type { Situation } from "../parts/face.ts";

export interface Connection {
  subscribeMessage<T>(listener: (event: T) => void, message: object, options: object): Promise<() => Promise<void>>;
}

const SILENT_AFTER = 90_000;
const ASK_EVERY = 5000;
/** A connection can die with no sign of it. */
const LOST_AFTER = 25_000;

/**
 * Tells whether the add-on lives. Its heartbeat changes no state, only `last_reported`, which a card can read
 * through a template alone. The template tells Home Assistant's time too, so this device's clock may be wrong.
 */
export class Pulse {
  skew = 0;
  private timer = 0;
  private silence: number | undefined;
  private answeredAt = 0;

  constructor(private readonly onChange: () => void) {}

  get link(): Situation["link"] {
    const waited = Date.now() - this.answeredAt;
    if (waited > LOST_AFTER) return "offline";
    if (this.silence === undefined) return "connecting";
    return this.silence + waited > SILENT_AFTER ? "silent" : "ok";
  }

  start(connection: Connection, feedId: string): void {
    this.stop();
    this.silence = undefined;
    this.answeredAt = Date.now();
    const template = `{% set feed = states[${JSON.stringify(feedId)}] %}{{ [now().timestamp(), feed.last_reported.timestamp() if feed else 0] }}`;
    const ask = async (): Promise<void> => {
      this.onChange();
      let onAnswer: (answer: { result?: [number, number] }) => void = () => undefined;
      const answer = new Promise<{ result?: [number, number] }>((resolve) => (onAnswer = resolve));
      const unsubscribe = await connection.subscribeMessage(
        onAnswer,
        { type: "render_template", template },
        { resubscribe: false },
      );
      const { result } = await answer;
      if (result) this.hear(result[0] * 1000, result[1] * 1000);
      await unsubscribe();
    };
    // A failed question needs no handling: its missing answer is the sign.
    const askQuietly = (): void => void ask().catch(() => undefined);
    this.timer = window.setInterval(askQuietly, ASK_EVERY);
    askQuietly();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private hear(now: number, reportedAt: number): void {
    this.answeredAt = Date.now();
    this.silence = now - reportedAt;
    // Less than this is the network's delay, and would only make the countdown stutter.
    if (Math.abs(now - this.answeredAt - this.skew) > 1000) this.skew = now - this.answeredAt;
    this.onChange();
  }
}
