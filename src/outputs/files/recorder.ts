import { createReadStream } from "node:fs";
import { appendFile, mkdir, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Chore } from "../../base/pacing.ts";
import { DAY, isoTime, SECOND } from "../../base/time.ts";
import type { Folder } from "./folder.ts";

export const RECORDING = { days: 7, totalBytes: 32 * 1024 * 1024, partBytes: 4 * 1024 * 1024 };
const PART_NAME = /^(\d{4}-\d\d-\d\d)\.\d{4}\.jsonl$/;

/** Keeps the non-idle replies of the last days, in the format that `replay` reads. */
export class Recorder {
  private lines: string[] = [];
  private waitingBytes = 0;
  private today = "";
  private mayEndMidLine = true;
  private readonly dir: string;
  private readonly chore: Chore;

  constructor(
    folder: Folder,
    private readonly limits = RECORDING,
  ) {
    this.dir = join(folder.path, "recording");
    this.chore = folder.chore(() => this.flush());
  }

  /** `body` is JSON. */
  record(at: number, source: "live" | "history" | "tzofar", body: string): void {
    if (this.waitingBytes + body.length > this.limits.partBytes) return;
    const time = isoTime(at);
    this.today = time.slice(0, 10);
    this.lines.push(`{"at":"${time}","source":"${source}","body":${body}}\n`);
    this.waitingBytes += body.length;
    this.chore.request(SECOND / 4);
  }

  async *read(): AsyncGenerator<Buffer> {
    for (const name of await this.parts()) yield* createReadStream(join(this.dir, name));
  }

  private async parts(): Promise<string[]> {
    return (await readdir(this.dir).catch(() => [])).filter((name) => PART_NAME.test(name)).sort();
  }

  private async flush(): Promise<void> {
    const count = this.lines.length;
    if (count === 0) return;
    await mkdir(this.dir, { recursive: true });
    const parts = await Promise.all(
      (await this.parts()).map(async (name) => ({ name, size: (await stat(join(this.dir, name))).size })),
    );
    const newest = parts.findLast(({ name }) => name.startsWith(this.today));
    const goesOn = newest && newest.size < this.limits.partBytes;
    const serial = String(newest ? Number(newest.name.split(".")[1]) + (goesOn ? 0 : 1) : 0).padStart(4, "0");
    const name = `${this.today}.${serial}.jsonl`;
    // A crash or a full disk may have left half a line, which must not take the next one with it.
    const text = (this.mayEndMidLine && parts.length > 0 ? "\n" : "") + this.lines.slice(0, count).join("");

    let total = parts.reduce((sum, part) => sum + part.size, Buffer.byteLength(text));
    for (const part of parts) {
      const isOld = Date.parse(this.today) - Date.parse(part.name.slice(0, 10)) > this.limits.days * DAY;
      if (part.name === name || !(isOld || total > this.limits.totalBytes)) continue;
      await rm(join(this.dir, part.name));
      total -= part.size;
    }
    this.mayEndMidLine = true;
    await appendFile(join(this.dir, name), text);
    this.mayEndMidLine = false;
    this.lines = this.lines.slice(count);
    this.waitingBytes = this.lines.reduce((sum, line) => sum + line.length, 0);
  }
}
