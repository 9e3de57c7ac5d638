import { Chore } from "../base/pacing.ts";
import { releaseMemory } from "../base/runtime.ts";
import { SECOND } from "../base/time.ts";
import type { Output } from "../outputs/output.ts";

const AFTER = 8 * SECOND;

/** Gives memory back a little after the start and after each window, unless something is on. */
export function tidier(isActive: () => boolean): Output {
  const chore: Chore = new Chore(async () => (isActive() ? chore.request(AFTER) : releaseMemory()));
  return {
    start: () => chore.request(AFTER),
    publish: ({ closed }) => closed && chore.request(AFTER),
    stop: () => undefined,
  };
}
