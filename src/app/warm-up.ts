import { CATEGORIES } from "../alerts/categories.ts";
import { createLog } from "../base/log.ts";
import { MINUTE } from "../base/time.ts";
import { EMPTY_STATE } from "../engine/state.ts";
import { Intake } from "../sources/intake.ts";
import { snapshotOf } from "../views/entities/entities.ts";
import type { Frame } from "../views/frame.ts";
import { Monitor } from "./monitor.ts";

/** A function is compiled to machine code only after some dozens of calls. */
const ROUNDS = 80;

/**
 * Real sirens come after days of quiet, and would meet code that has never been compiled. This plays some through
 * a monitor of its own, whose frames go nowhere.
 */
export function warmUp({ deps, scene }: Monitor): void {
  const log = createLog("error", () => undefined);
  const emit = ({ entities }: Frame): unknown =>
    entities.filter(({ writePolicy }) => writePolicy !== "any").map((entity) => JSON.stringify(snapshotOf(entity, "")));
  const names = scene.catalog.areas.slice(0, 300).map(({ name }) => name);
  const mine = scene.places.flatMap(({ coverage }) => coverage.watched.slice(0, 1).map(({ name }) => name));
  const { live: cat, title } = CATEGORIES.rockets;
  const clock = { now: () => time, offset: 0 };
  let time = scene.now;
  const intake = new Intake(new Monitor({ ...deps, clock, log, emit }, EMPTY_STATE, scene), log);
  for (let round = 1; round <= ROUNDS; round++) {
    const data = [...mine, ...names.slice(0, round === ROUNDS / 2 ? undefined : 1)];
    time += deps.rules.timer + MINUTE;
    intake.live(JSON.stringify({ id: `${round}`, cat: `${cat}`, title, data, desc: "10 דקות" }));
  }
}
