import type { Content } from "../../base/disk.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import type { News } from "../../engine/receive.ts";
import { AFTER_THE_ALERT, pauseFor } from "../../status/pace.ts";
import { type Snapshot, showsTest } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import { lastMessageFile } from "../events/index.ts";
import type { Feature } from "../feature.ts";
import { HistoryLogs, type HistoryLogsDeps } from "./history-logs.ts";
import { historyGeoJson, latestGeoJson } from "./logic/geojson.ts";
import { fileName, fileNames, type Suffix } from "./names.ts";
import { WriteBudget } from "./write-budget.ts";

/** The files of `save_2_file`, but for the picture. A test enters only the latest GeoJSON. */
export class PublicFiles implements Feature {
  readonly downloads: string[];
  private readonly logs: HistoryLogs;
  private readonly writes: Record<"lastMessage" | "latest" | "history", DebouncedTask>;
  /** With every area in the country, each file is half a megabyte: one write in 36 s, and one in 100 s. */
  private readonly budgets = {
    latest: new WriteBudget({ burstBytes: 3e6, bytesPerSecond: 15_000 }),
    history: new WriteBudget({ burstBytes: 2e6, bytesPerSecond: 5000 }),
  };
  private snapshot: Snapshot | undefined;
  private lastMessage: [Snapshot, News] | undefined;

  constructor(private readonly deps: HistoryLogsDeps) {
    this.downloads = fileNames(deps.base);
    this.logs = new HistoryLogs(deps);
    this.writes = {
      lastMessage: this.task("history.json", () => this.lastMessage && lastMessageFile(...this.lastMessage)),
      latest: this.task("latest.geojson", ({ shown, catalog, offset }) =>
        this.budgets.latest.charge(latestGeoJson(shown.window, catalog, offset)),
      ),
      history: this.task("24h.geojson", ({ real, catalog, offset }) =>
        this.budgets.history.charge(historyGeoJson(real.history, catalog, offset)),
      ),
    };
  }

  /** The last run may have left rows unwritten. */
  start(): void {
    this.logs.writeSoon();
  }

  onUpdate(update: Update): void {
    const { snapshot } = update;
    const { snapshot: before, writes, budgets } = this;
    const pause = pauseFor(update);
    this.snapshot = snapshot;
    this.logs.add(update);

    const newest = update.news.at(-1);
    if (newest && !showsTest(snapshot)) {
      this.lastMessage = [snapshot, newest];
      writes.lastMessage.request(AFTER_THE_ALERT, pause / 2);
    }
    const allChanged = before?.catalog !== snapshot.catalog || before.offset !== snapshot.offset;
    if (allChanged || before.real.history !== snapshot.real.history)
      writes.history.request(AFTER_THE_ALERT + budgets.history.wait, 2 * pause);
    if (allChanged || before.shown.window?.entries !== snapshot.shown.window?.entries) {
      // A small window, or an empty one, costs next to nothing.
      writes.latest.request(AFTER_THE_ALERT + (pause > 0 ? budgets.latest.wait : 0), pause);
    }
  }

  /** For `replay`, which closes windows faster than their rows are written. */
  flushRows(): Promise<void> {
    return this.logs.flushIfHalfFull();
  }

  stop(): Promise<void> {
    return this.deps.folder.finish();
  }

  /** Replaces the file with what `render` makes of the snapshot at the time of writing. */
  private task(suffix: Suffix, render: (snapshot: Snapshot) => Content | undefined): DebouncedTask {
    const { folder, base } = this.deps;
    return folder.task(async () => {
      const content = this.snapshot && render(this.snapshot);
      if (content !== undefined) await folder.replace(fileName(base, suffix), content);
    });
  }
}
