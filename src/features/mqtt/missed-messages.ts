import { FRESH_FOR } from "../../alerts/message.ts";
import { SECOND } from "../../base/time.ts";
import type { QueuedAlert } from "../events/index.ts";

export interface MissedMessagesDeps {
  now(): number;
  /** Publishes it again, if it is still true. */
  repeat(message: QueuedAlert): void;
  /** `missed` has changed, so the saved state is out of date. */
  onChange(): void;
}

/** What is known of a message that Core has not echoed. */
type Delivery =
  /** Core was passing on what it gets from the broker, so with no echo it did not get this. */
  | "awaiting_echo"
  /** Our connection to Core had closed. A Core that is stopping does that seconds before it leaves the broker. */
  | "in_doubt"
  /** We had not heard from Core yet. */
  | "unwatched"
  /** An outage came after it. */
  | "missed"
  /** Core was off the broker already, so an echo of this one shows that it is back. */
  | "sent_while_away";

interface Unconfirmed extends QueuedAlert {
  /** Nothing for one from the saved state. */
  payload?: string;
  publishedAt: number;
  delivery: Delivery;
}

const isMissed = ({ delivery }: Unconfirmed): boolean => delivery === "missed" || delivery === "sent_while_away";

/** Core reconnects to the broker every 10 s, and announces itself 5 s later. */
const BIRTH_WITHIN = 20 * SECOND;
/** Core has been listening for at least this long when it announces itself. */
const LISTENS_BEFORE_BIRTH = 2 * SECOND;

/**
 * The broker acknowledges a message even if Core is not there to get it. This keeps each one until Core has echoed
 * it, and repeats those that met an outage. One that merely has no echo is not repeated: while the Supervisor
 * restarts, Core still hears the broker.
 */
export class MissedMessages {
  private messages: Unconfirmed[];
  private core: "unknown" | "listening" | "away" = "unknown";
  /** Our own connection to Core, which brings the echoes. */
  private link: "unknown" | "echoing" | "down" = "unknown";
  private echoingSince = 0;

  constructor(
    private readonly deps: MissedMessagesDeps,
    saved: readonly QueuedAlert[] = [],
  ) {
    this.messages = saved.map((message) => ({ ...message, publishedAt: message.at, delivery: "sent_while_away" }));
  }

  /** For the saved state. A test is left out: it must not play after a restart. */
  get missed(): QueuedAlert[] {
    return this.fresh
      .filter((message) => isMissed(message) && !message.event.is_test)
      .map(({ at, event }) => ({ at, event }));
  }

  /**
   * Call it before sending a probe, and call what it gives once Core has echoed that probe. The broker keeps the
   * order, so whatever was published before has arrived by then, or never will.
   */
  beforeProbe(): (() => void) | undefined {
    const missed = this.fresh.filter(isMissed);
    return missed.length > 0 ? () => this.repeat(missed) : undefined;
  }

  /** Call it before publishing: the echo can overtake the broker's acknowledgement. Gives a way to take it back. */
  publishing(message: QueuedAlert, payload: string): () => void {
    const unconfirmed = { ...message, payload, publishedAt: this.deps.now(), delivery: this.deliveryNow() };
    this.messages = this.fresh;
    if (this.link !== "unknown" || this.core !== "listening") this.messages.push(unconfirmed);
    if (isMissed(unconfirmed)) this.deps.onChange();
    return () => this.forget((other) => other === unconfirmed);
  }

  echoed(payload: string): void {
    // The echo of an earlier message comes by another socket than the last will, and can arrive after it.
    if (this.messages.some((message) => message.payload === payload && message.delivery === "sent_while_away"))
      this.core = "listening";
    this.forget((message) => message.payload === payload);
  }

  echoesStarted(): void {
    if (this.link !== "echoing") this.echoingSince = this.deps.now();
    this.link = "echoing";
    // No last will has come, so Core was on the broker all along.
    this.forget(({ delivery }) => delivery === "in_doubt");
    if (this.core === "unknown") this.core = "listening";
  }

  /** Our connection to Core has closed, or could not be made. */
  linkIsDown(): void {
    this.link = "down";
    if (this.core === "unknown") this.core = "away";
    this.markMissed(({ delivery }) => delivery === "awaiting_echo");
  }

  /** The broker has sent Core's last will, or has restarted itself. */
  coreLeft(): void {
    this.core = "away";
    this.forget(({ delivery }) => delivery === "unwatched");
    this.markMissed(() => true);
  }

  /** Core has sent its birth message. */
  coreReturned(): void {
    const now = this.deps.now();
    const wouldHaveEchoed = (publishedAt: number): boolean =>
      this.link === "echoing" && publishedAt >= this.echoingSince;
    this.forget(({ publishedAt }) => now - publishedAt < LISTENS_BEFORE_BIRTH && !wouldHaveEchoed(publishedAt));
    // Just after our own start, nothing else tells that Core was not on the broker.
    this.markMissed(({ publishedAt }) => now - publishedAt < BIRTH_WITHIN);
    this.core = "listening";
    if (this.link !== "echoing") this.beforeProbe()?.();
  }

  private deliveryNow(): Delivery {
    if (this.core === "away") return "sent_while_away";
    if (this.link === "echoing") return "awaiting_echo";
    return this.link === "down" ? "in_doubt" : "unwatched";
  }

  private get fresh(): Unconfirmed[] {
    return this.messages.filter(({ at }) => this.deps.now() - at < FRESH_FOR);
  }

  private repeat(missed: readonly Unconfirmed[]): void {
    const due = missed.filter((message) => this.messages.includes(message));
    this.core = "listening";
    this.forget((message) => due.includes(message));
    for (const { at, event } of due) this.deps.repeat({ at, event });
  }

  private markMissed(metOutage: (message: Unconfirmed) => boolean): void {
    const found = this.messages.filter((message) => !isMissed(message) && metOutage(message));
    for (const message of found) message.delivery = "missed";
    if (found.length > 0) this.deps.onChange();
  }

  private forget(isGone: (message: Unconfirmed) => boolean): void {
    const wasSaved = this.messages.some((message) => isMissed(message) && isGone(message));
    this.messages = this.messages.filter((message) => !isGone(message));
    if (wasSaved) this.deps.onChange();
  }
}
