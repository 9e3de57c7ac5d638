import { FRESH_FOR } from "../../alerts/message.ts";
import { SECOND } from "../../base/time.ts";
import { replyText } from "../decode.ts";
import { FeedError } from "../failure.ts";
import { type Fetched, type Fetcher, STALE_AFTER } from "../fetch.ts";
import { PayloadReceiver } from "../payload-receiver.ts";
import { PolledSource } from "../polled-source.ts";
import type { Source, SourceContext } from "../source.ts";

/** The option `interval` in milliseconds: halved, down to a second, during an alert. */
export function liveInterval(seconds: number, isActive: boolean): number {
  return Math.max(1, isActive ? seconds / 2 : seconds) * SECOND;
}

/** A lone failure is common and slows nothing. An area can be listed for just 8 s, so no pause is longer. */
export function slowedInterval(interval: number, failuresInARow: number, lastError: unknown): number {
  const askedToSlow = lastError instanceof FeedError && lastError.status === 429;
  const doublings = Math.max(0, failuresInARow - (askedToSlow ? 0 : 2));
  return Math.max(interval, Math.min(interval * 2 ** doublings, (askedToSlow ? 8 : 5) * SECOND));
}

/** The Command's live file, which holds one payload at a time. `isActive` tells whether an alert is on. */
export function liveSource(context: SourceContext, isActive: () => boolean): Source {
  const file = new LiveFile(context);
  const source = new PolledSource(context, {
    name: "live",
    overlap: 3,
    toleratedFailures: 2,
    setsClock: true,
    interval: (failures, error) => slowedInterval(liveInterval(context.options.interval, isActive()), failures, error),
    poll: (fetcher) => file.poll(fetcher),
  });
  // A siren that Tzofar or the history file tells first speeds up the live poll too.
  context.intake.listen(() => source.reschedule());
  return source;
}

class LiveFile {
  private readonly url: URL;
  private readonly receiver: PayloadReceiver;
  private lastText = "";

  constructor(private readonly context: SourceContext) {
    this.url = new URL(context.options.live_url);
    this.receiver = new PayloadReceiver("live", context);
  }

  async poll(fetcher: Fetcher): Promise<void> {
    if (this.accept(await fetcher.get(this.url))) return;
    const retry = await fetcher.get(this.urlPastCache());
    if (this.accept(retry)) return;
    throw new FeedError(`a cache keeps serving a reply that is over ${STALE_AFTER / SECOND} s old`);
  }

  /** False for a stale reply, which is no sign of calm. */
  private accept({ body, age }: Fetched): boolean {
    const text = body ? replyText(body) : this.lastText;
    if (age <= STALE_AFTER) {
      this.lastText = text;
      this.receiver.receive(text);
      return true;
    }
    // A siren that is 15 s late still sends people to shelter. A late all-clear could end a newer siren.
    if (age < FRESH_FOR && this.context.intake.isLiveWarning(text)) this.receiver.receive(text);
    return false;
  }

  /** Every client sends the same query in the same second, so the cache still shields the Command's server. */
  private urlPastCache(): URL {
    const url = new URL(this.url);
    url.searchParams.set("t", String(Math.floor(this.context.clock.timeOfDay() / SECOND)));
    return url;
  }
}
