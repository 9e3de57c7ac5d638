import { join } from "node:path";
import { type Content, readIfThere, replaceFile } from "../base/disk.ts";
import { describeError } from "../base/errors.ts";
import { FaultLog, type Log } from "../base/log.ts";
import { DebouncedTask } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";

const RETRY_AFTER = 10 * SECOND;

/**
 * Where temporary files go under the Supervisor, whose backup aborts if a file vanishes. Some of its versions skip
 * `.log.` names only at the top of Core's folder. They all skip what is in a folder of this name, at any depth.
 */
export const SKIPPED_BY_BACKUPS = "__pycache__";

/** A folder that is written in the background. A failed write is tried again, and a full disk costs one log line. */
export class Folder {
  private readonly faults: FaultLog;
  private readonly failing = new Set<DebouncedTask>();
  private readonly tasks: DebouncedTask[] = [];

  constructor(
    readonly path: string,
    private readonly name: string,
    log: Log,
    private readonly temporaryFolder?: string,
  ) {
    this.faults = new FaultLog(log);
  }

  get isFailing(): boolean {
    return this.failing.size > 0;
  }

  /** Nothing runs until the task is requested. */
  task(work: () => Promise<unknown>): DebouncedTask {
    const task: DebouncedTask = new DebouncedTask(async () => {
      try {
        await work();
        if (this.failing.delete(task) && this.failing.size === 0)
          this.faults.settle(`The ${this.name} folder can be written again.`);
      } catch (error) {
        this.failing.add(task);
        this.faults.raise(
          `Cannot write to the ${this.name} folder ${this.path} (${describeError(error)}). Alerts go on without it.`,
        );
        task.request(RETRY_AFTER);
      }
    });
    this.tasks.push(task);
    return task;
  }

  replace(file: string, content: Content, durable = false): Promise<void> {
    return replaceFile(join(this.path, file), content, { durable, temporaryFolder: this.temporaryFolder });
  }

  /** For a file that ships with the product, so that a start writes nothing unless there has been an update. */
  async replaceIfChanged(file: string, content: Buffer): Promise<void> {
    if (!(await readIfThere(join(this.path, file)))?.equals(content)) await this.replace(file, content);
  }

  /** Completes the writes that are waiting, and takes no more. */
  async finish(): Promise<void> {
    await Promise.all(this.tasks.splice(0).map((task) => task.finish()));
  }
}
