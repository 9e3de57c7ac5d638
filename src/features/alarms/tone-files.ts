import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Folder } from "../../storage/folder.ts";
import { TONES, toneFile } from "./logic/tones.ts";

/** Copies the tones to the www folder, from where speakers and the card fetch them. */
export class ToneFiles {
  private isRequested = false;

  constructor(
    private readonly folder: Folder,
    private readonly shippedDir: string,
    /** Asked again at every `installIfNeeded`, because an alarm can be added while the program runs. */
    private readonly isNeeded: () => boolean,
  ) {}

  installIfNeeded(): void {
    if (this.isRequested || !this.isNeeded()) return;
    this.isRequested = true;
    this.folder.task(() => this.install()).request(0);
  }

  private async install(): Promise<void> {
    for (const name of TONES.map(toneFile)) {
      await this.folder.replaceIfChanged(`red_alert/${name}`, await readFile(join(this.shippedDir, name)));
    }
  }
}
