import { CardFiles } from "../outputs/files/card-files.ts";
import { PictureFile } from "../outputs/files/picture-file.ts";
import { PublicFiles } from "../outputs/files/public-files.ts";
import { ToneFiles } from "../outputs/files/tone-files.ts";
import { PAGE_DIR } from "../storage/assets.ts";
import type { Context } from "./context.ts";

export function createPublicFiles({ options, storage, requestSave }: Context): PublicFiles | undefined {
  if (!options.save_2_file) return undefined;
  return new PublicFiles({
    folder: storage.www,
    base: options.sensor_name,
    pending: storage.memory.rows,
    onRowsWritten: requestSave,
  });
}

export function createPictureFile({ options, storage, log, monitor }: Context): PictureFile | undefined {
  if (!options.save_2_file) return undefined;
  return new PictureFile({
    folder: storage.www,
    base: options.sensor_name,
    outlines: storage.outlines,
    log,
    onWritten: (pictureVersion) => monitor.update({ pictureVersion }),
  });
}

export function createCardFiles({ options, storage, monitor, scene }: Context): CardFiles | undefined {
  if (!options.dashboard) return undefined;
  return new CardFiles({
    folder: storage.www,
    base: options.sensor_name,
    shippedDir: PAGE_DIR,
    outlines: storage.outlines,
    scene,
    onMapData: (mapData) => monitor.update({ mapData }),
  });
}

export function createToneFiles({ options, storage, alarms }: Context): ToneFiles {
  const tones = new ToneFiles(storage.www, PAGE_DIR, () => options.dashboard || alarms.all.length > 0);
  alarms.on("change", () => tones.publish());
  return tones;
}
