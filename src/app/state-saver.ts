import type { DebouncedTask } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import type { State } from "../engine/state.ts";
import { pauseFor } from "../status/pace.ts";
import type { Update } from "../status/update.ts";
import type { Folder } from "../storage/folder.ts";
import { encodeState, type Saved, STATE_FILE } from "../storage/state-file.ts";

/** Long enough for a message's deliveries to be acknowledged, so that one write covers both. */
const SOON = 150;
const MINOR_CHANGES_EVERY = 5 * SECOND;

/** Writes `state.json` in the background after each change. */
export class StateSaver {
  private readonly task: DebouncedTask;
  private pause = 0;
  private last: State | undefined;

  constructor(
    folder: Folder,
    /** Not given when the file on disk must be left alone. */
    snapshot: (() => Saved) | undefined,
  ) {
    this.task = folder.task(async () => snapshot && folder.replace(STATE_FILE, encodeState(snapshot()), true));
  }

  onUpdate(update: Update): void {
    const { real } = update.snapshot;
    const { last } = this;
    this.last = real;
    if (real === last) return;
    const hasNews = update.news.length + update.cityEvents.length > 0;
    // The data folder is private, so news for the user's own places need not wait.
    if (hasNews || update.closed) this.pause = update.cityEvents.length > 0 ? 0 : pauseFor(update) / 2;
    // A siren that is still listed changes the state on every poll. Saving each change would wear out an SD card.
    const isMinor = last?.window === real.window && last?.handled === real.handled && last.history === real.history;
    this.task.request(SOON, isMinor && !hasNews ? MINOR_CHANGES_EVERY : this.pause);
  }

  request(): void {
    this.task.request(SOON, this.pause);
  }

  stop(): Promise<void> {
    this.request();
    return this.task.finish();
  }
}
