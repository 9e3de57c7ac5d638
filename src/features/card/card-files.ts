import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Outlines } from "../../areas/outlines.ts";
import { shortHash } from "../../base/hash.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import { AFTER_THE_ALERT, pauseFor } from "../../status/pace.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import type { Folder } from "../../storage/folder.ts";
import type { Feature } from "../feature.ts";
import { cardShapes, DOWNLOADED_SHAPES_FILE, mapData } from "../map/index.ts";

export interface CardDeps {
  folder: Folder;
  base: string;
  /** Where the built card is. */
  shippedDir: string;
  outlines: Outlines;
  /** The snapshot as it is now. An all-clear fades from the map after 15 minutes, and no update announces that. */
  snapshot(): Snapshot;
  onMapData(url: string): void;
  /** At the first update, and whenever a place may have been renamed. */
  onPlaces(): void;
}

const CARD = "red-alert-card.js";

/** `/local` is cached for a month, so every address carries its content's version. */
const versioned = (file: string, content: string | Buffer): string => `/local/${file}?v=${shortHash(content, 12)}`;

/** What the card needs in the www folder: itself, the shapes, and each area's status. */
export class CardFiles implements Feature {
  /** The card's address, once it is in place. */
  readonly installed: Promise<string>;
  tasks: CoreTask[] = [];
  private markInstalled!: (url: string) => void;
  private map!: DebouncedTask;
  private shapes!: DebouncedTask;
  private mapUrl = "";
  private mapWrittenAt = Number.NEGATIVE_INFINITY;
  /** Of the downloaded shapes that are in the www folder. */
  private shapesVersion: string | undefined;
  private last: Snapshot | undefined;

  constructor(private readonly deps: CardDeps) {
    this.installed = new Promise((resolve) => {
      this.markInstalled = resolve;
    });
  }

  start(): void {
    this.deps.folder.task(() => this.install()).request(0);
    this.map = this.deps.folder.task(() => this.writeMap());
    this.shapes = this.deps.folder.task(() => this.writeShapes());
  }

  onUpdate(update: Update): void {
    const { snapshot, news } = update;
    const { last } = this;
    this.last = snapshot;
    if (last?.places !== snapshot.places) this.deps.onPlaces();
    if (last?.shown === snapshot.shown && last.catalog === snapshot.catalog) return;
    if (last?.catalog !== snapshot.catalog) this.shapes.request(AFTER_THE_ALERT);
    if (last?.isTest !== snapshot.isTest) this.requestMap(0);
    else this.requestMap(news.length > 0 ? pauseFor(update) : 5 * SECOND);
  }

  stop(): Promise<void> {
    return this.deps.folder.finish();
  }

  /** The gap counts from the last write. A run that wrote nothing, as after a clear by hand, must not shift the next. */
  private requestMap(gap: number): void {
    this.map.request(Math.max(AFTER_THE_ALERT / 2, this.mapWrittenAt + gap - performance.now()));
  }

  private async install(): Promise<void> {
    const { folder, shippedDir } = this.deps;
    for (const name of ["shapes.json", CARD]) {
      const file = `red_alert/${name}`;
      const content = await readFile(join(shippedDir, name));
      await folder.replaceIfChanged(file, content);
      if (name === CARD) this.markInstalled(versioned(file, content));
    }
  }

  /** The map names the new version only after the file is in place, or a browser would cache the old file under it. */
  private async writeShapes(): Promise<void> {
    const { folder, outlines, snapshot } = this.deps;
    const { catalog } = snapshot();
    if (catalog.shapesVersion === this.shapesVersion) return;
    await folder.replace(`red_alert/${DOWNLOADED_SHAPES_FILE}`, cardShapes(catalog, outlines));
    this.shapesVersion = catalog.shapesVersion;
    this.map.request(0);
  }

  private async writeMap(): Promise<void> {
    const { folder, base, snapshot } = this.deps;
    // Otherwise each restart would send open cards back to the bundled shapes for a moment.
    if (!this.mapUrl) await this.shapes.flush();
    const data = mapData(snapshot());
    const json = JSON.stringify({ ...data, shapes: this.shapesVersion });
    const file = `${base}_map.json`;
    const url = versioned(file, json);
    if (data.groups.length > 0) this.map.request(MINUTE);
    if (url === this.mapUrl) return;
    this.mapWrittenAt = performance.now();
    await folder.replace(file, json).catch((error: unknown) => {
      // With no address, the card says that its map is out of date.
      this.setMapUrl("");
      throw error;
    });
    this.setMapUrl(url);
  }

  private setMapUrl(url: string): void {
    if (url === this.mapUrl) return;
    this.mapUrl = url;
    this.deps.onMapData(url);
  }
}
