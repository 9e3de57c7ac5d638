import type { DebouncedTask } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import type { State } from "../engine/state.ts";
import type { Update } from "../status/update.ts";
import type { Folder } from "../storage/folder.ts";
import type { Saved } from "../storage/state-file.ts";
import { StateWriter } from "../storage/state-writer.ts";

/** Long enough for a message's deliveries to be acknowledged, so that one write covers both. */
const SOON = 150;
const MINOR_CHANGES_EVERY = 5 * SECOND;

/** Saves the state in the background after each change. */
export class StateSaver {
  private readonly task: DebouncedTask;
  private last: State | undefined;
  private isStopping = false;

  constructor(
    folder: Folder,
    /** Not given when the file on disk must be left alone. */
    current: (() => Saved) | undefined,
  ) {
    const writer = new StateWriter(folder);
    // After a stop, `state.json` alone holds everything.
    this.task = folder.task(
      async () => current && (this.isStopping ? writer.writeWhole(current()) : writer.write(current())),
    );
  }

  onUpdate({ snapshot: { real }, news, cityEvents }: Update): void {
    const { last } = this;
    this.last = real;
    if (real === last) return;
    const hasNews = news.length + cityEvents.length > 0;
    // A siren that is still listed changes the state on every poll. Saving each change would wear out an SD card.
    const isMinor = last?.window === real.window && last?.handled === real.handled && last.history === real.history;
    this.task.request(SOON, isMinor && !hasNews ? MINOR_CHANGES_EVERY : 0);
  }

  request(): void {
    this.task.request(SOON);
  }

  stop(): Promise<void> {
    this.isStopping = true;
    this.request();
    return this.task.finish();
  }
}
