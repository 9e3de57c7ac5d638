import type { Content } from "../../base/disk.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import type { News } from "../../engine/receive.ts";
import { lastMessageFile } from "../../views/events/events.ts";
import { historyGeoJson, latestGeoJson } from "../../views/files/geojson.ts";
import type { Frame } from "../../views/frame.ts";
import { type Scene, showsTest } from "../../views/scene.ts";
import type { Output } from "../output.ts";
import { HistoryLogs, type HistoryLogsDeps } from "./history-logs.ts";
import { fileName, type Suffix } from "./names.ts";
import { AFTER_THE_ALERT, pauseFor } from "./pace.ts";

/** The files of `save_2_file`, but for the picture. A test enters only the latest GeoJSON. */
export class PublicFiles implements Output {
  private readonly logs: HistoryLogs;
  private readonly tasks: Record<"lastMessage" | "latest" | "history", DebouncedTask>;
  private scene: Scene | undefined;
  private lastMessage: [Scene, News] | undefined;

  constructor(private readonly deps: HistoryLogsDeps) {
    this.logs = new HistoryLogs(deps);
    this.tasks = {
      lastMessage: this.task("history.json", () => this.lastMessage && lastMessageFile(...this.lastMessage)),
      latest: this.task("latest.geojson", ({ shown, catalog, offset }) => latestGeoJson(shown.window, catalog, offset)),
      history: this.task("24h.geojson", ({ real, catalog, offset }) => historyGeoJson(real.history, catalog, offset)),
    };
  }

  /** The last run may have left rows unwritten. */
  start(): void {
    this.logs.writeSoon();
  }

  publish(frame: Frame): void {
    const { scene } = frame;
    const { scene: before, tasks } = this;
    const pause = pauseFor(frame);
    this.scene = scene;
    this.logs.add(frame);

    const newest = frame.news.at(-1);
    if (newest && !showsTest(scene)) {
      this.lastMessage = [scene, newest];
      tasks.lastMessage.request(AFTER_THE_ALERT, pause / 2);
    }
    const allChanged = before?.catalog !== scene.catalog || before.offset !== scene.offset;
    if (allChanged || before.real.history !== scene.real.history) tasks.history.request(AFTER_THE_ALERT, 2 * pause);
    if (allChanged || before.shown.window?.entries !== scene.shown.window?.entries) {
      tasks.latest.request(AFTER_THE_ALERT, pause);
    }
  }

  /** For `replay`, which closes windows faster than their rows are written. */
  flushRows(): Promise<void> {
    return this.logs.flushIfHalfFull();
  }

  stop(): Promise<void> {
    return this.deps.folder.finish();
  }

  /** Replaces the file with what `render` makes of the scene at the time of writing. */
  private task(suffix: Suffix, render: (scene: Scene) => Content | undefined): DebouncedTask {
    const { folder, base } = this.deps;
    return folder.task(async () => {
      const content = this.scene && render(this.scene);
      if (content !== undefined) await folder.replace(fileName(base, suffix), content);
    });
  }
}
