import { guard } from "../../base/log.ts";
import { replyText } from "../decode.ts";
import { FeedError } from "../failure.ts";
import { PayloadReceiver } from "../payload-receiver.ts";
import type { Source, SourceContext } from "../source.ts";
import type { TzofarSocket } from "./socket.ts";

/** Tzofar, a volunteer-run relay that pushes alerts over a WebSocket. It is healthy while it answers pings. */
export class TzofarSource implements Source {
  readonly name = "tzofar";
  /** It has no schedule that could stop. */
  readonly isTurning = true;
  private readonly receiver: PayloadReceiver;
  private socket: TzofarSocket | undefined;

  constructor(private readonly context: SourceContext) {
    this.receiver = new PayloadReceiver(this.name, context);
  }

  async start(): Promise<void> {
    const { options, clock, log, intake, health, onHealth } = this.context;
    // Loaded here, so that an installation without Tzofar does not hold the proxy agent in memory.
    const { TzofarSocket } = await import("./socket.ts");
    this.socket = new TzofarSocket({
      url: options.tzofar_url,
      proxyUrl: options.proxy_url,
      onServerTime: (time) => clock.noteServerTime(this.name, time),
      onMessage: (body) => guard(log, "a message of Tzofar", () => this.receive(body)),
      onSuccess: () => {
        intake.pass(this.name, { messages: [], skipped: [] });
        health.succeeded(this.name, performance.now());
        onHealth();
      },
      onFailure: (error) => {
        health.failed(this.name, error, performance.now());
        onHealth();
      },
    });
    this.socket.start();
  }

  stop(): void {
    this.socket?.stop();
  }

  private receive(body: Buffer): void {
    try {
      this.receiver.receive(replyText(body));
    } catch (error) {
      if (!(error instanceof FeedError)) throw error;
      this.context.log.warn(`A message of Tzofar was passed over: ${error.message}.`);
    }
  }
}
