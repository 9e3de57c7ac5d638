import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Outlines } from "../../areas/outlines.ts";
import { shortHash } from "../../base/hash.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Folder } from "../../storage/folder.ts";
import type { Frame } from "../../views/frame.ts";
import { cardShapes, DOWNLOADED_SHAPES_FILE } from "../../views/map/card-shapes.ts";
import { mapData } from "../../views/map/map-data.ts";
import type { Scene } from "../../views/scene.ts";
import type { Output } from "../output.ts";
import { AFTER_THE_ALERT, pauseFor } from "./pace.ts";

export interface CardDeps {
  folder: Folder;
  base: string;
  /** Where the built card is. */
  shippedDir: string;
  outlines: Outlines;
  /** The scene as it is now. An all-clear fades from the map after 15 minutes, and no frame announces that. */
  scene(): Scene;
  onMapData(url: string): void;
}

const CARD = "red-alert-card.js";

/** `/local` is cached for a month, so every address carries its content's version. */
const versioned = (file: string, content: string | Buffer): string => `/local/${file}?v=${shortHash(content, 12)}`;

/** What the card needs in the www folder: itself, the shapes, and each area's status. */
export class CardFiles implements Output {
  /** The card's address, once it is in place. */
  readonly installed: Promise<string>;
  private markInstalled!: (url: string) => void;
  private map!: DebouncedTask;
  private shapes!: DebouncedTask;
  private mapUrl = "";
  private mapWrittenAt = Number.NEGATIVE_INFINITY;
  /** Of the downloaded shapes that are in the www folder. */
  private shapesVersion: string | undefined;
  private last: Scene | undefined;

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

  publish(frame: Frame): void {
    const { scene, news } = frame;
    const { last } = this;
    this.last = scene;
    if (last?.shown === scene.shown && last.catalog === scene.catalog) return;
    if (last?.catalog !== scene.catalog) this.shapes.request(AFTER_THE_ALERT);
    if (last?.isTest !== scene.isTest) this.requestMap(0);
    else this.requestMap(news.length > 0 ? pauseFor(frame) / 2 : 5 * SECOND);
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
    const { folder, outlines, scene } = this.deps;
    const { catalog } = scene();
    if (catalog.shapesVersion === this.shapesVersion) return;
    await folder.replace(`red_alert/${DOWNLOADED_SHAPES_FILE}`, cardShapes(catalog, outlines));
    this.shapesVersion = catalog.shapesVersion;
    this.map.request(0);
  }

  private async writeMap(): Promise<void> {
    const { folder, base, scene } = this.deps;
    // Otherwise each restart would send open cards back to the bundled shapes for a moment.
    if (!this.mapUrl) await this.shapes.flush();
    const data = mapData(scene());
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
