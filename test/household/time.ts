import { sleep } from "../support/wait.ts";

/** Whether the probe comes true in that time. */
export async function within(seconds, probe) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(100)) if (await probe()) return true;
  return false;
}

export const sleepTo = (since, seconds) => sleep(Math.max(0, since + seconds * 1000 - performance.now()));
