import { setImmediate as nextTurn } from "node:timers/promises";
import type { OfficialList } from "../../areas/area.ts";
import { Catalog } from "../../areas/catalog.ts";
import type { Language } from "../../base/language.ts";
import type { DebouncedTask } from "../../base/pacing.ts";
import type { Options } from "../../options/types.ts";
import { AREA_CACHE, encodeAreaCache, loadAreaCache } from "../../storage/area-cache.ts";
import { bundledList } from "../../storage/assets.ts";
import type { Folder } from "../../storage/folder.ts";
import { readAreaList, translateAreaList } from "./decode.ts";

const SCRIPTS: readonly [Language, RegExp][] = [
  ["en", /[a-z]/i],
  ["ru", /\p{Script=Cyrillic}/u],
  ["ar", /\p{Script=Arabic}/u],
];

export async function loadCatalog(dataDir: string): Promise<Catalog> {
  return new Catalog(bundledList(), await loadAreaCache(dataDir));
}

/** Keeps the official list of areas up to date, in steps short enough for an alert to pass between them. */
export class AreaKeeper {
  private unsaved: string | undefined;
  private readonly save: DebouncedTask;

  constructor(
    private readonly options: Options,
    private readonly folder: Folder,
    private readonly onCatalog: (catalog: Catalog) => void,
  ) {
    this.save = folder.task(async () => {
      if (this.unsaved) await folder.replace(AREA_CACHE, this.unsaved);
      this.unsaved = undefined;
    });
  }

  /** Rejects, and changes nothing, if the list is no good. */
  async refresh(fetch: (url: URL) => Promise<string>): Promise<void> {
    const url = new URL(this.options.areas_url);
    const reply = await fetch(url);
    const bundled = bundledList();
    const before = await loadAreaCache(this.folder.path);
    await nextTurn();
    let list: OfficialList = readAreaList(reply, bundled.areas.length, before);
    for (const language of this.languages()) {
      url.searchParams.set("lang", language);
      // Without a translation a new area still alerts, under its Hebrew name.
      list = await fetch(url)
        .then((text) => translateAreaList(list, text, language))
        .catch(() => list);
    }
    await nextTurn();
    const encoded = encodeAreaCache(list);
    if (before && encoded === encodeAreaCache(before)) return;
    this.unsaved = encoded;
    this.save.request(0);
    await nextTurn();
    const catalog = new Catalog(bundled, list);
    await nextTurn();
    this.onCatalog(catalog);
  }

  /** Those that the user reads or wrote an area in. */
  private languages(): Language[] {
    const { language, city_names, places } = this.options;
    const entries = [...city_names, ...places.flatMap((place) => place.city_names)].join(" ");
    return SCRIPTS.filter(([code, script]) => code === language || script.test(entries)).map(([code]) => code);
  }
}
