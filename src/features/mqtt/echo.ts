import { randomUUID } from "node:crypto";
import { SECOND } from "../../base/time.ts";
import { Refused } from "../../home-assistant/refused.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { MissedMessages } from "./missed-messages.ts";

export interface EchoDeps {
  topic: string;
  probeTopic: string;
  missed: MissedMessages;
  /** Does nothing while the broker is down. */
  publish(topic: string, payload: string): void;
}

const PROBE_EVERY = SECOND / 2;

/** Has Core tell us what it gets from the broker. While messages are missed, probes find out when it is back. */
export class Echo {
  private session: CoreSession | undefined;
  /** A new probe starts when the last has been answered. Until then the same one is sent again. */
  private probe: { payload: string; onEcho(): void } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly deps: EchoDeps) {}

  start(): void {
    this.timer = setInterval(() => this.sendProbe(), PROBE_EVERY);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** It does nothing if this connection is subscribed already, or if Core has no MQTT integration. */
  async subscribe(session: CoreSession): Promise<void> {
    const { topic, probeTopic, missed } = this.deps;
    if (this.session === session) return;
    this.session = session;
    const listen = (topic: string, listener: (payload: string) => void): Promise<void> =>
      session.subscribe<{ payload: string }>({ type: "mqtt/subscribe", topic, qos: 1 }, ({ payload }) =>
        listener(payload),
      );
    try {
      await listen(topic, (payload) => missed.echoed(payload));
      await listen(probeTopic, (payload) => this.onProbe(payload));
    } catch (error) {
      this.session = undefined;
      if (error instanceof Refused) return;
      throw error;
    }
    missed.echoesStarted();
    this.sendProbe();
  }

  private sendProbe(): void {
    const { missed, probeTopic, publish } = this.deps;
    const onEcho = this.session?.isOpen && missed.beforeProbe();
    if (!onEcho) return;
    this.probe ??= { payload: randomUUID(), onEcho };
    publish(probeTopic, this.probe.payload);
  }

  private onProbe(payload: string): void {
    const { probe } = this;
    if (probe?.payload !== payload) return;
    this.probe = undefined;
    probe.onEcho();
    this.sendProbe();
  }
}
