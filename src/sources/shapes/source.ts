import { setImmediate as nextTurn } from "node:timers/promises";
import { shortHash } from "../../base/hash.ts";
import { DAY } from "../../base/time.ts";
import type { AreaStore } from "../../storage/area-store.ts";
import { FeedError } from "../failure.ts";
import type { Download, PeriodicFile } from "../periodic.ts";
import { readShapes } from "./decode.ts";

const WEEK = 7 * DAY;

/** The areas' outlines. The server is asked once a week, however often the program restarts. */
export class ShapesSource implements PeriodicFile {
  readonly name = "shapes";
  /** How often the cache's age is looked at. */
  readonly every = DAY / 4;

  constructor(
    private readonly address: string,
    private readonly store: AreaStore,
    private readonly clock: { timeOfDay(): number },
  ) {}

  async refresh(download: Download): Promise<void> {
    const { store } = this;
    const addressHash = shortHash(this.address, 12);
    const cached = store.shapes?.addressHash === addressHash ? store.shapes : undefined;
    const checkedAt = this.clock.timeOfDay();
    // Either way round: a date far ahead, from a wrong clock, must not stop the updates for good.
    if (cached && Math.abs(checkedAt - cached.checkedAt) < WEEK) return;

    const reply = await download(new URL(this.address), cached?.validators);
    if (!reply && cached) return store.setShapes({ ...cached, checkedAt });
    if (!reply) throw new FeedError("the server says that the shapes are unchanged, but never sent them");
    await nextTurn();
    const rings = readShapes(reply.text, store.catalog, store.bundledCount);
    await store.setShapes({ addressHash, checkedAt, validators: reply.validators, rings });
  }
}
