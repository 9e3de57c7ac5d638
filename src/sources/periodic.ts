import type { SourceName } from "./health-report.ts";

/** Request headers that ask for a file only if it has changed. Plain JSON, so they can be cached beside the file. */
export type Validators = Record<string, string>;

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
