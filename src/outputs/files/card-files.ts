import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readIfThere } from "../../base/disk.ts";
import { shortHash } from "../../base/hash.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Folder } from "../../storage/folder.ts";
import type { Frame } from "../../views/frame.ts";
import { mapData } from "../../views/map/map-data.ts";
import type { Scene } from "../../views/scene.ts";
import type { Output } from "../output.ts";
import { AFTER_THE_ALERT, pauseFor } from "./pace.ts";

export interface CardDeps {
  folder: Folder;
  base: string;
  /** Where the built card is. */
  shippedDir: string;
  /** The scene as it is now: an end fades from the map with no frame to say so. */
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
  private mapUrl = "";
  private last: Scene | undefined;

  constructor(private readonly deps: CardDeps) {
    this.installed = new Promise((resolve) => {
      this.markInstalled = resolve;
    });
  }

  start(): void {
    this.deps.folder.task(() => this.install()).request(0);
    this.map = this.deps.folder.task(() => this.writeMap());
  }

  publish(frame: Frame): void {
    const { scene, news, cityEvents } = frame;
    const { last } = this;
    this.last = scene;
    if (last?.shown === scene.shown && last.catalog === scene.catalog) return;
    const isUrgent = cityEvents.length > 0 || last?.isTest !== scene.isTest;
    this.map.request(AFTER_THE_ALERT / 2, isUrgent ? 0 : news.length > 0 ? pauseFor(frame) / 2 : 5 * SECOND);
  }

  stop(): Promise<void> {
    return this.deps.folder.finish();
  }

  private async install(): Promise<void> {
    const { folder, shippedDir } = this.deps;
    for (const name of ["shapes.json", CARD]) {
      const file = `red_alert/${name}`;
      const content = await readFile(join(shippedDir, name));
      if (!(await readIfThere(join(folder.path, file)))?.equals(content)) await folder.replace(file, content);
      if (name === CARD) this.markInstalled(versioned(file, content));
    }
  }

  private async writeMap(): Promise<void> {
    const { folder, base, scene } = this.deps;
    const data = mapData(scene());
    const json = JSON.stringify(data);
    const file = `${base}_map.json`;
    const url = versioned(file, json);
    if (data.groups.length > 0) this.map.request(MINUTE);
    if (url === this.mapUrl) return;
    await folder.replace(file, json).catch((error: unknown) => {
      // With no address, the card says that its map is out of date.
      this.show("");
      throw error;
    });
    this.show(url);
  }

  private show(url: string): void {
    if (url === this.mapUrl) return;
    this.mapUrl = url;
    this.deps.onMapData(url);
  }
}
