import { createReadStream } from "node:fs";
import { appendFile, mkdir, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { DebouncedTask } from "../base/pacing.ts";
import { DAY, isoTime, SECOND } from "../base/time.ts";
import type { Folder } from "./folder.ts";

const LIMITS = { days: 7, totalBytes: 32 * 1024 * 1024, partBytes: 2 * 1024 * 1024 };
const PART_NAME = /^(\d{4}-\d\d-\d\d)\.\d{4}\.jsonl$/;

/** One file of the recording, such as `2026-03-10.0002.jsonl`. */
interface Part {
  name: string;
  size: number;
}

/** Keeps the last days' replies that had something in them, as JSON lines that `replay` reads. */
export class Recorder {
  private lines: string[] = [];
  private waitingLength = 0;
  private today = "";
  private part: Part | undefined;
  private readonly dir: string;
  private readonly task: DebouncedTask;

  constructor(
    folder: Folder,
    private readonly limits = LIMITS,
  ) {
    this.dir = join(folder.path, "recording");
    this.task = folder.task(() => this.flush());
  }

  /** `body` is JSON. While the disk cannot be written, replies beyond one part's worth are dropped. */
  record(at: number, source: "live" | "history" | "tzofar", body: string): void {
    if (this.waitingLength + body.length > this.limits.partBytes) return;
    const time = isoTime(at);
    this.today = time.slice(0, 10);
    this.lines.push(`{"at":"${time}","source":"${source}","body":${body}}\n`);
    this.waitingLength += body.length;
    this.task.request(SECOND / 4, 2 * SECOND);
  }

  async *read(): AsyncGenerator<Buffer> {
    await this.task.flush();
    for (const name of await this.parts()) yield* createReadStream(join(this.dir, name));
  }

  private async parts(): Promise<string[]> {
    return (await readdir(this.dir).catch(() => [])).filter((name) => PART_NAME.test(name)).sort();
  }

  private async flush(): Promise<void> {
    if (this.lines.length === 0) return;
    const isFull = !this.part?.name.startsWith(this.today) || this.part.size >= this.limits.partBytes;
    // A crash or a full disk may have left half a line, which must not take the next one with it.
    const mayEndMidLine = this.part === undefined;
    const part = isFull || !this.part ? await this.openPart() : this.part;
    const bytes = Buffer.from((mayEndMidLine && part.size > 0 ? "\n" : "") + this.lines.join(""));
    const written = this.lines.length;
    this.part = undefined;
    await appendFile(join(this.dir, part.name), bytes);
    this.part = { name: part.name, size: part.size + bytes.length };
    this.lines = this.lines.slice(written);
    this.waitingLength = this.lines.reduce((sum, line) => sum + line.length, 0);
  }

  /** Today's newest part, or the next one if that is full. */
  private async openPart(): Promise<Part> {
    const { partBytes } = this.limits;
    await mkdir(this.dir, { recursive: true });
    const sized = async (name: string): Promise<Part> => ({ name, size: (await stat(join(this.dir, name))).size });
    const parts = await Promise.all((await this.parts()).map(sized));
    const newest = parts.findLast(({ name }) => name.startsWith(this.today));
    const serial = String(newest ? Number(newest.name.split(".")[1]) + 1 : 0).padStart(4, "0");
    const open = newest && newest.size < partBytes ? newest : { name: `${this.today}.${serial}.jsonl`, size: 0 };
    await this.deleteOldParts(parts, open);
    return open;
  }

  /** Leaves room for the open part to fill up, and for the last write to overshoot it. */
  private async deleteOldParts(parts: readonly Part[], open: Part): Promise<void> {
    const { days, totalBytes, partBytes } = this.limits;
    let total = parts.reduce((sum, { size }) => sum + size, 2 * partBytes - open.size);
    for (const { name, size } of parts) {
      const isOld = Date.parse(this.today) - Date.parse(name.slice(0, 10)) > days * DAY;
      if (name === open.name || !(isOld || total > totalBytes)) continue;
      await rm(join(this.dir, name));
      total -= size;
    }
  }
}
