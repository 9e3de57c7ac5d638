import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { PAGE_DIR } from "../../storage/assets.ts";
import type { Folder } from "../../storage/folder.ts";
import { TONES, toneFile } from "./logic/tones.ts";

/** Copies the tones to the www folder, from where speakers and the card fetch them. */
export async function installTones(www: Folder): Promise<void> {
  for (const name of TONES.map(toneFile)) {
    await www.replaceIfChanged(`red_alert/${name}`, await readFile(join(PAGE_DIR, name)));
  }
}
