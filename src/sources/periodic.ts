import { replyText } from "./decode.ts";
import type { Fetcher, Validators } from "./fetch.ts";
import type { SourceName } from "./health-report.ts";
import { PolledSource } from "./polled-source.ts";
import { retryDelay } from "./poller.ts";
import type { Source, SourceContext } from "./source.ts";

export type { Validators };

/** Gives undefined if the server says that the file has not changed since `validators`. Rejects on any failure. */
export type Download = (
  url: URL,
  validators?: Validators,
) => Promise<{ text: string; validators: Validators } | undefined>;

/** A file that seldom changes, such as the area list. It is read at start, and again after each `every`. */
export interface PeriodicFile {
  readonly name: SourceName;
  /** Milliseconds between good reads. A failed one is tried again after 10 s, doubling to half an hour. */
  readonly every: number;
  /** Rejects if the file is no good. A FeedError's message is shown to the user as the source's error. */
  refresh(download: Download): Promise<void>;
}

export function periodicSource(context: SourceContext, file: PeriodicFile): Source {
  return new PolledSource(context, {
    name: file.name,
    interval: (failures) => (failures > 0 ? retryDelay(failures) : file.every),
    poll: (fetcher) => file.refresh(downloadWith(fetcher)),
  });
}

function downloadWith(fetcher: Fetcher): Download {
  return async (url, known) => {
    const { body, validators } = await fetcher.get(url, known);
    return body && { text: replyText(body), validators };
  };
}
