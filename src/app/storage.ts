import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Outlines } from "../areas/outlines.ts";
import { EMPTY_STATE, type State } from "../engine/state.ts";
import { readLive } from "../sources/live/decode.ts";
import { loadAppBackup } from "../storage/app-backup.ts";
import { AreaStore } from "../storage/area-store.ts";
import { bundledOutlines } from "../storage/assets.ts";
import { Folder, SKIPPED_BY_BACKUPS } from "../storage/folder.ts";
import { Recorder } from "../storage/recorder.ts";
import { loadState, type Saved } from "../storage/state-file.ts";
import type { AppDeps } from "./deps.ts";

/** The two folders, and what was on disk at the start. */
export interface Storage {
  data: Folder;
  www: Folder;
  /** Core serves `/local` only if the folder existed when Core started. */
  wwwIsNew: boolean;
  recorder: Recorder;
  areas: AreaStore;
  /** The bundled ones. The catalog lays the downloaded shapes over them. */
  outlines: Outlines;
  state: State;
  saved: Saved | undefined;
  /** False if the saved state is from a newer version. */
  mayWrite: boolean;
}

export async function openStorage({ options, environment, log }: AppDeps): Promise<Storage> {
  const { dataDir, wwwDir } = environment;
  const data = new Folder(dataDir, "data", log);
  const areas = await AreaStore.open(data, Boolean(options.shapes_url));
  const { catalog } = areas;
  const { saved, mayWrite } = await loadState(dataDir, catalog, log);
  const backup = join(wwwDir, `${options.sensor_name}_history.json`);
  return {
    data,
    www: new Folder(wwwDir, "www", log, environment.supervisor && SKIPPED_BY_BACKUPS),
    wwwIsNew: !existsSync(wwwDir),
    recorder: new Recorder(data),
    areas,
    outlines: bundledOutlines(),
    state: saved?.engine ?? {
      ...EMPTY_STATE,
      previous: await loadAppBackup(backup, (text) => readLive(text, catalog).messages),
    },
    saved,
    mayWrite,
  };
}
