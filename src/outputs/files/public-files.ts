import { join } from "node:path";
import type { Outlines } from "../../areas/outlines.ts";
import type { Content } from "../../base/disk.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import type { News } from "../../engine/receive.ts";
import type { Folder } from "../../storage/folder.ts";
import { lastMessageFile } from "../../views/events/events.ts";
import { historyGeoJson, latestGeoJson } from "../../views/files/geojson.ts";
import { CSV_HEADER, csvLine, logRows } from "../../views/files/log-rows.ts";
import type { Frame } from "../../views/frame.ts";
import { drawPicture } from "../../views/map/picture.ts";
import type { Scene } from "../../views/scene.ts";
import type { Output } from "../output.ts";
import { appendLines } from "./append.ts";
import { AFTER_THE_ALERT, pauseFor } from "./pace.ts";
import { encodePng } from "./png.ts";

/** Rows of closed windows that are not on disk yet. They are part of the saved state. */
export interface PendingRows {
  txt: string[][];
  csv: string[][];
}

export interface FilesDeps {
  folder: Folder;
  base: string;
  outlines: Outlines;
  pending: PendingRows;
  onRowsWritten(): void;
}

const SUFFIXES = ["history.txt", "history.csv", "history.json", "latest.geojson", "24h.geojson", "map.png"] as const;
const MAX_PENDING_ROWS = 500;

export const fileName = (base: string, suffix: (typeof SUFFIXES)[number]): string => `${base}_${suffix}`;
export const fileNames = (base: string): string[] => SUFFIXES.map((suffix) => fileName(base, suffix));

/** The files of `save_2_file`. */
export class PublicFiles implements Output {
  private scene!: Scene;
  private last: [Scene, News] | undefined;
  private tasks!: Record<"txt" | "csv" | "json" | "latest" | "history" | "picture", DebouncedTask>;

  constructor(private readonly deps: FilesDeps) {}

  start(): void {
    const { folder, base, outlines } = this.deps;
    const whole = (
      suffix: (typeof SUFFIXES)[number],
      content: (scene: Scene) => Content | Promise<Content>,
    ): DebouncedTask => folder.task(async () => folder.replace(fileName(base, suffix), await content(this.scene)));
    this.tasks = {
      txt: folder.task(() => this.append("txt")),
      csv: folder.task(() => this.append("csv")),
      json: folder.task(
        async () => this.last && folder.replace(fileName(base, "history.json"), lastMessageFile(...this.last)),
      ),
      latest: whole("latest.geojson", ({ shown, catalog, offset }) => latestGeoJson(shown.window, catalog, offset)),
      history: whole("24h.geojson", ({ real, catalog, offset }) => historyGeoJson(real.history, catalog, offset)),
      picture: whole("map.png", ({ shown, catalog }) => encodePng(drawPicture(shown.window, catalog, outlines))),
    };
  }

  publish(frame: Frame): void {
    const { scene, news, closed } = frame;
    const pause = pauseFor(frame);
    const before: Scene | undefined = this.scene;
    const { tasks } = this;
    const { pending } = this.deps;
    this.scene = scene;
    const isReal = scene.shown === scene.real;
    const isAllNew = before?.catalog !== scene.catalog || before.offset !== scene.offset;
    const latest = isReal ? news.at(-1) : undefined;

    if (closed) {
      const rows = logRows(closed, scene.catalog, scene.offset);
      for (const kind of ["txt", "csv"] as const)
        pending[kind] = [...pending[kind], rows[kind]].slice(-MAX_PENDING_ROWS);
    }
    if (closed || !before) for (const kind of ["txt", "csv"] as const) tasks[kind].request(AFTER_THE_ALERT);
    if (latest) {
      this.last = [scene, latest];
      tasks.json.request(AFTER_THE_ALERT, pause / 2);
    }
    if (isAllNew || before.real.history !== scene.real.history) tasks.history.request(AFTER_THE_ALERT, 2 * pause);
    if (isAllNew || before.shown.window?.entries !== scene.shown.window?.entries) {
      tasks.latest.request(AFTER_THE_ALERT, pause);
      // A phone may fetch the picture after the window has closed, so the last real one stays.
      const isBlanked = !before || before.shown !== before.real;

      if (scene.shown.window || isBlanked) tasks.picture.request(AFTER_THE_ALERT, before?.shown.window ? 2 * pause : 0);
    }
  }

  /** For `replay`, which closes windows faster than the queue of rows is meant to hold. */
  async flushRows(): Promise<void> {
    if (this.deps.pending.txt.length > MAX_PENDING_ROWS / 2)
      await Promise.all([this.tasks.txt.flush(), this.tasks.csv.flush()]);
  }

  stop(): Promise<void> {
    return this.deps.folder.finish();
  }

  private async append(kind: keyof PendingRows): Promise<void> {
    const { folder, base, pending, onRowsWritten } = this.deps;
    const path = join(folder.path, fileName(base, `history.${kind}`));
    const rows = pending[kind];
    if (rows.length === 0) return;
    if (kind === "txt") await appendLines(path, "\n", () => rows.flat());
    else {
      await appendLines(path, "\r\n", ({ isEmpty, delimiter }) =>
        (isEmpty ? [CSV_HEADER, ...rows] : rows).map((row) => csvLine(row, delimiter)),
      );
    }
    pending[kind] = pending[kind].filter((row) => !rows.includes(row));
    onRowsWritten();
  }
}
