import { join } from "node:path";
import type { Outlines } from "../../areas/outlines.ts";
import type { Content } from "../../base/disk.ts";
import type { Chore } from "../../base/pacing.ts";
import type { News } from "../../engine/receive.ts";
import { lastMessageFile } from "../../views/events.ts";
import type { Frame } from "../../views/frame.ts";
import { historyGeoJson, latestGeoJson } from "../../views/geojson.ts";
import { CSV_HEADER, csvLine, logRows } from "../../views/log-rows.ts";
import { drawPicture } from "../../views/picture.ts";
import type { Scene } from "../../views/scene.ts";
import type { Output } from "../output.ts";
import { appendLines } from "./append.ts";
import type { Folder } from "./folder.ts";
import { AFTER_THE_ALERT, pauseFor } from "./pace.ts";
import { encodePng } from "./png.ts";

/** Rows of closed windows that are not on disk yet. They are part of the saved state. */
export interface PendingRows {
  txt: string[][];
  csv: string[][];
}

export interface FilesPlan {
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
  private chores!: Record<"txt" | "csv" | "json" | "latest" | "history" | "picture", Chore>;

  constructor(private readonly plan: FilesPlan) {}

  start(): void {
    const { folder, base, outlines } = this.plan;
    const whole = (suffix: (typeof SUFFIXES)[number], content: (scene: Scene) => Content | Promise<Content>): Chore =>
      folder.chore(async () => folder.replace(fileName(base, suffix), await content(this.scene)));
    this.chores = {
      txt: folder.chore(() => this.append("txt")),
      csv: folder.chore(() => this.append("csv")),
      json: folder.chore(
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
    const { chores } = this;
    const { pending } = this.plan;
    this.scene = scene;
    const isReal = scene.shown === scene.real;
    const isAllNew = before?.catalog !== scene.catalog || before.offset !== scene.offset;
    const latest = isReal ? news.at(-1) : undefined;

    if (closed) {
      const rows = logRows(closed, scene.catalog, scene.offset);
      for (const kind of ["txt", "csv"] as const)
        pending[kind] = [...pending[kind], rows[kind]].slice(-MAX_PENDING_ROWS);
    }
    if (closed || !before) for (const kind of ["txt", "csv"] as const) chores[kind].request(AFTER_THE_ALERT);
    if (latest) {
      this.last = [scene, latest];
      chores.json.request(AFTER_THE_ALERT, pause / 2);
    }
    if (isAllNew || before.real.history !== scene.real.history) chores.history.request(AFTER_THE_ALERT, 2 * pause);
    if (isAllNew || before.shown.window?.entries !== scene.shown.window?.entries) {
      chores.latest.request(AFTER_THE_ALERT, pause);
      // A phone may fetch the picture after the window has closed, so the last real one stays.
      const isBlanked = !before || before.shown !== before.real;

      if (scene.shown.window || isBlanked)
        chores.picture.request(AFTER_THE_ALERT, before?.shown.window ? 2 * pause : 0);
    }
  }

  /** For `replay`, which closes windows faster than the queue of rows is meant to hold. */
  async flushRows(): Promise<void> {
    if (this.plan.pending.txt.length > MAX_PENDING_ROWS / 2)
      await Promise.all([this.chores.txt.flush(), this.chores.csv.flush()]);
  }

  stop(): Promise<void> {
    return this.plan.folder.finish();
  }

  private async append(kind: keyof PendingRows): Promise<void> {
    const { folder, base, pending, onRowsWritten } = this.plan;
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
