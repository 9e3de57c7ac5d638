import { join } from "node:path";
import { type Content, replaceFile } from "../../base/disk.ts";
import { describeError } from "../../base/errors.ts";
import { Complaint, type Log } from "../../base/log.ts";
import { Chore } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";

const RETRY_AFTER = 10 * SECOND;

/** A folder that is written in the background. However many files fail, it costs one log line, and each is tried again. */
export class Folder {
  private readonly complaint: Complaint;
  private readonly failing = new Set<Chore>();
  private readonly chores: Chore[] = [];

  constructor(
    readonly path: string,
    private readonly name: string,
    log: Log,
  ) {
    this.complaint = new Complaint(log);
  }

  chore(work: () => Promise<unknown>): Chore {
    const chore: Chore = new Chore(async () => {
      try {
        await work();
        if (this.failing.delete(chore) && this.failing.size === 0)
          this.complaint.settle(`The ${this.name} folder can be written again.`);
      } catch (error) {
        this.failing.add(chore);
        this.complaint.raise(
          `Cannot write to the ${this.name} folder ${this.path} (${describeError(error)}). Alerts go on without it.`,
        );
        chore.request(RETRY_AFTER);
      }
    });
    this.chores.push(chore);
    return chore;
  }

  replace(file: string, content: Content, durable = false): Promise<void> {
    return replaceFile(join(this.path, file), content, durable);
  }

  async finish(): Promise<void> {
    await Promise.all(this.chores.map((chore) => chore.finish()));
  }
}
