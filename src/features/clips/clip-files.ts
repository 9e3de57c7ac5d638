import { readdirSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Folder } from "../../storage/folder.ts";
import type { Clip } from "./contract.ts";
import { secondsOf } from "./logic/format.ts";
import { servedPath } from "./logic/tones.ts";

/** The clips in the www folder. */
export class ClipFiles {
  private sizes = new Map<string, number>();
  private readonly dir: string;

  /** Two installations can share a www folder, and must not remove each other's clips. `base` keeps them apart. */
  constructor(
    private readonly www: Folder,
    base: string,
  ) {
    this.dir = `clips/${base}`;
  }

  /** It does not wait, since a ring that a restart has cut asks for its clip in the first moment. */
  scan(): void {
    try {
      const names = readdirSync(this.pathOf("")).filter((name) => name.endsWith(".mp3"));
      this.sizes = new Map(names.map((name) => [name, statSync(this.pathOf(name)).size]));
    } catch {
      this.sizes.clear();
    }
  }

  find(name: string): Clip | undefined {
    const size = this.sizes.get(name);
    return size ? { path: servedPath(`${this.dir}/${name}`), seconds: secondsOf(size), hasWords: true } : undefined;
  }

  async write(name: string, mp3: Buffer): Promise<void> {
    // A file that a power cut left half written would pass for a clip.
    await this.www.replace(`red_alert/${this.dir}/${name}`, mp3, true);
    this.sizes.set(name, mp3.length);
  }

  async removeUnless(isWanted: (name: string) => boolean): Promise<void> {
    for (const name of this.sizes.keys()) {
      if (isWanted(name)) continue;
      this.sizes.delete(name);
      await rm(this.pathOf(name), { force: true });
    }
  }

  private pathOf(name: string): string {
    return join(this.www.path, "red_alert", this.dir, name);
  }
}
