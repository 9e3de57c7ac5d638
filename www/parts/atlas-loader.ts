import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { MapData } from "../contract.ts";
import { Atlas } from "./atlas.ts";

/** Set by the build, since `/local` is cached for a month. */
declare const SHAPES_VERSION: string;

const RETRY_AFTER = 15_000;
/** The map's data says which shapes are current. A short wait for it saves loading the bundled ones first. */
const WAIT_FOR_DATA = 1000;

const BUNDLED = `shapes.json?v=${SHAPES_VERSION}`;
const fileFor = (version: string | undefined): string =>
  version ? `shapes-downloaded.json?v=${SHAPES_VERSION}-${version}` : BUNDLED;

/** Shared by all the cards of a dashboard. */
let latest: { file: string; atlas: Promise<Atlas> } | undefined;

function load(file: string): Promise<Atlas> {
  if (latest?.file === file) return latest.atlas;
  const atlas = Atlas.load(new URL(file, import.meta.url).href);
  latest = { file, atlas };
  atlas.catch(() => {
    if (latest?.atlas === atlas) latest = undefined;
  });
  return atlas;
}

/** Keeps `atlas` on the shapes that the map's data refers to. A wall tablet takes up new ones with no reload. */
export class AtlasLoader implements ReactiveController {
  atlas: Atlas | undefined;
  private wanted: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: ReactiveControllerHost & { data: MapData | undefined }) {
    host.addController(this);
  }

  hostConnected(): void {
    this.timer = setTimeout(() => this.want(fileFor(this.host.data?.shapes)), this.host.data ? 0 : WAIT_FOR_DATA);
  }

  hostDisconnected(): void {
    clearTimeout(this.timer);
    this.wanted = undefined;
  }

  hostUpdate(): void {
    if (this.host.data) this.want(fileFor(this.host.data.shapes));
  }

  private want(file: string): void {
    if (file === this.wanted) return;
    this.wanted = file;
    void this.show(file);
  }

  private async show(file: string): Promise<void> {
    clearTimeout(this.timer);
    const loaded = await load(file).catch(() => undefined);
    // Older shapes are better than no map.
    const atlas = loaded ?? this.atlas ?? (file === BUNDLED ? undefined : await load(BUNDLED).catch(() => undefined));
    if (file !== this.wanted) return;
    if (!loaded) this.timer = setTimeout(() => this.show(file), RETRY_AFTER);
    this.atlas = atlas;
    this.host.requestUpdate();
  }
}
