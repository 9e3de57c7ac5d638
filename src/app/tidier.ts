import { DebouncedTask } from "../base/pacing.ts";
import { releaseMemory } from "../base/runtime.ts";
import { SECOND } from "../base/time.ts";
import type { Output } from "../outputs/output.ts";

const AFTER = 8 * SECOND;

/** Gives memory back a little after the start and after each window, unless something is on. */
export function tidier(isActive: () => boolean): Output {
  const task: DebouncedTask = new DebouncedTask(async () => (isActive() ? task.request(AFTER) : releaseMemory()));
  return {
    start: () => task.request(AFTER),
    publish: ({ closed }) => closed && task.request(AFTER),
    stop: () => undefined,
  };
}
