import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Outlines } from "../../areas/outlines.ts";
import { EVERYWHERE } from "../../areas/spelling.ts";
import { describeError } from "../../base/errors.ts";
import { shortHash } from "../../base/hash.ts";
import { FaultLog, type Log } from "../../base/log.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { AFTER_THE_ALERT } from "../../status/pace.ts";
import { type Snapshot, showsTest } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import { PICTURE_DIR } from "../../storage/assets.ts";
import type { Folder } from "../../storage/folder.ts";
import type { Feature } from "../feature.ts";
import { type PictureContent, pictureContent } from "./logic/picture-content.ts";

export interface PictureDeps {
  folder: Folder;
  base: string;
  outlines: Outlines;
  log: Log;
  onWritten(version: string): void;
}

/**
 * The least time after each picture of a run, in seconds, since drawing is the costliest thing that we do. Every minute
 * with no picture go one step back. Like every pace in the www folder, it ignores the user's places.
 */
const GAPS = [2, 10, 30, 90];
const STEPS_BACK_AFTER = 60 * SECOND;

export const pictureName = (base: string): string => `${base}_map.png`;

/** Keeps `<base>_map.png` in step with the statuses. */
export class PictureFile implements Feature {
  private readonly task: DebouncedTask;
  private readonly faults: FaultLog;
  private snapshot: Snapshot | undefined;
  /** A hash of what the file shows. */
  private version = "";
  private greenGroups: PictureContent["groups"] = [];
  private drawnAt = Number.NEGATIVE_INFINITY;
  private gapIndex = 0;

  constructor(private readonly deps: PictureDeps) {
    this.task = deps.folder.task(() => this.write());
    this.faults = new FaultLog(deps.log);
  }

  onUpdate(update: Update): void {
    const { snapshot } = update;
    const before = this.snapshot;
    this.snapshot = snapshot;
    if (
      before?.shown === snapshot.shown &&
      before.catalog === snapshot.catalog &&
      before.offset === snapshot.offset &&
      before.display === snapshot.display
    )
      return;
    const cannotWait = !before || showsTest(before) || showsTest(snapshot) || this.isWronglyGreen(update);
    const due = this.drawnAt + (GAPS[this.gapIndex] ?? 0) * SECOND;
    this.task.request(cannotWait ? AFTER_THE_ALERT : Math.max(AFTER_THE_ALERT, due - performance.now()));
  }

  stop(): Promise<void> {
    return this.task.finish();
  }

  /** A phone fetches the picture seconds after a siren, and must not see the all-clear of the siren before. */
  private isWronglyGreen({ news, snapshot: { catalog } }: Update): boolean {
    const { greenGroups } = this;
    if (greenGroups.length === 0) return false;
    const raised = news.flatMap(({ headline, areas }) => (headline.type === "all_clear" ? [] : areas));
    if (raised.length === 0) return false;
    if (greenGroups.some(({ everywhere }) => everywhere) || raised.some(({ key }) => key === EVERYWHERE)) return true;
    const green = new Set(greenGroups.flatMap(({ areas }) => areas.map(({ name }) => catalog.ref(name).key)));
    return raised.some(({ key }) => green.has(key));
  }

  private async write(): Promise<void> {
    const { snapshot } = this;
    const { folder, base, onWritten } = this.deps;
    if (!snapshot) return;
    const content = pictureContent(snapshot);
    const version = shortHash(
      JSON.stringify(content ? [content, snapshot.catalog.shapesVersion] : [snapshot.display.language]),
      8,
    );
    if (version === this.version) return;
    this.greenGroups = content?.groups.filter(({ status }) => status === "all_clear") ?? [];
    if (content && !showsTest(snapshot)) this.countDrawing();
    // The blank picture is made by the build, so a quiet day never loads resvg.
    const blank = (): Promise<Buffer> => readFile(join(PICTURE_DIR, `blank-${snapshot.display.language}.png`));
    const png = (content && (await this.draw(content, snapshot))) ?? (await blank());
    await folder.replace(pictureName(base), png);
    this.version = version;
    if (content) onWritten(version);
  }

  private countDrawing(): void {
    const now = performance.now();
    const stepsBack = Math.floor((now - this.drawnAt) / STEPS_BACK_AFTER);
    this.gapIndex = Math.max(0, Math.min(GAPS.length - 1, this.gapIndex + 1 - stepsBack));
    this.drawnAt = now;
  }

  /** Nothing if it fails. The blank picture then takes the place of one that is no longer true. */
  private async draw(content: PictureContent, { catalog }: Snapshot): Promise<Buffer | undefined> {
    try {
      const { pictureSvg } = await import("./logic/picture.ts");
      const { renderPng } = await import("./render-png.ts");
      const lakes = JSON.parse(await readFile(join(PICTURE_DIR, "lakes.json"), "utf8"));
      const svg = pictureSvg(content, content.language, { catalog, outlines: this.deps.outlines, lakes });
      const png = await renderPng(svg, PICTURE_DIR);
      this.faults.settle("The picture can be drawn again.");
      return png;
    } catch (error) {
      this.faults.raise(`Cannot draw the picture (${describeError(error)}). Alerts go on, with a blank map.`);
      return undefined;
    }
  }
}
