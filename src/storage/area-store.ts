import { setImmediate as nextTurn } from "node:timers/promises";
import type { OfficialList } from "../areas/area.ts";
import { Catalog } from "../areas/catalog.ts";
import { shortHash } from "../base/hash.ts";
import type { DebouncedTask } from "../base/pacing.ts";
import { AREA_CACHE, encodeAreaCache, loadAreaCache } from "./area-cache.ts";
import { bundledList } from "./assets.ts";
import type { Folder } from "./folder.ts";
import { type CachedShapes, encodeRings, encodeShapesCache, loadShapesCache, SHAPES_CACHE } from "./shapes-cache.ts";

export type AreaUpdate = "list" | "shapes";

interface Downloads {
  list: OfficialList | undefined;
  shapes: CachedShapes | undefined;
}

async function loadDownloads(dataDir: string, useShapes: boolean): Promise<Downloads> {
  return { list: await loadAreaCache(dataDir), shapes: useShapes ? await loadShapesCache(dataDir) : undefined };
}

function buildCatalog({ list, shapes }: Downloads): Catalog {
  if (!shapes) return new Catalog(bundledList(), list);
  // The card's file of shapes holds their names too, so a new list changes its version.
  const version = shortHash(shortHash(encodeRings(shapes.rings), 12) + (list ? encodeAreaCache(list) : ""), 12);
  return new Catalog(bundledList(), list, shapes.rings, version);
}

/** The catalog as the last run left it, for a command that only reads. */
export async function loadCatalog(dataDir: string): Promise<Catalog> {
  return buildCatalog(await loadDownloads(dataDir, true));
}

/** Holds the downloaded list and shapes, caches them in the data folder, and makes a new catalog when one changes. */
export class AreaStore {
  catalog: Catalog;
  readonly bundledCount: number;
  private listener: ((catalog: Catalog, update: AreaUpdate) => void) | undefined;
  private readonly saveList: DebouncedTask;
  private readonly saveShapes: DebouncedTask;

  /** Without `useShapes`, shapes that an earlier run downloaded are ignored. */
  static async open(folder: Folder, useShapes: boolean): Promise<AreaStore> {
    return new AreaStore(folder, await loadDownloads(folder.path, useShapes));
  }

  private constructor(
    folder: Folder,
    private readonly downloads: Downloads,
  ) {
    this.catalog = buildCatalog(downloads);
    this.bundledCount = this.catalog.areas.filter((area) => area.bundled).length;
    this.saveList = folder.task(async () => this.list && folder.replace(AREA_CACHE, encodeAreaCache(this.list)));
    this.saveShapes = folder.task(
      async () => this.shapes && folder.replace(SHAPES_CACHE, encodeShapesCache(this.shapes)),
    );
  }

  get list(): OfficialList | undefined {
    return this.downloads.list;
  }

  get shapes(): CachedShapes | undefined {
    return this.downloads.shapes;
  }

  onCatalog(listener: (catalog: Catalog, update: AreaUpdate) => void): void {
    this.listener = listener;
  }

  async setList(list: OfficialList): Promise<void> {
    if (this.list && encodeAreaCache(list) === encodeAreaCache(this.list)) return;
    this.downloads.list = list;
    this.saveList.request(0);
    await this.rebuild("list");
  }

  async setShapes(shapes: CachedShapes): Promise<void> {
    const isSame = this.shapes && encodeRings(shapes.rings) === encodeRings(this.shapes.rings);
    this.downloads.shapes = shapes;
    this.saveShapes.request(0);
    if (!isSame) await this.rebuild("shapes");
  }

  /** Each step takes some tens of milliseconds, so a waiting alert is let through between them. */
  private async rebuild(update: AreaUpdate): Promise<void> {
    await nextTurn();
    this.catalog = buildCatalog(this.downloads);
    await nextTurn();
    this.listener?.(this.catalog, update);
  }
}
