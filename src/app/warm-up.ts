import { createLog } from "../base/log.ts";
import { EMPTY_STATE } from "../engine/state.ts";
import { CATEGORIES } from "../feed/categories.ts";
import { snapshotOf } from "../views/entities.ts";
import { alertEvent } from "../views/events.ts";
import type { Frame } from "../views/frame.ts";
import { Intake } from "./intake.ts";
import { Watch } from "./watch.ts";

/**
 * Real sirens come after days of quiet, and would meet code that has never been compiled. This plays a few through
 * a watch of its own, whose frames go nowhere.
 */
export function warmUp({ plan, scene }: Watch): void {
  const log = createLog("error", () => undefined);
  const emit = ({ scene: shown, entities, news }: Frame): unknown =>
    JSON.stringify([entities.map((entity) => snapshotOf(entity, "")), news.map((item) => alertEvent(shown, item))]);
  const mine = scene.places.flatMap(({ coverage }) => coverage.watched.slice(0, 1).map(({ name }) => name));
  const { live: cat, title } = CATEGORIES.rockets;
  for (const others of [1, 300, 1]) {
    const data = [...mine, ...scene.catalog.areas.slice(0, others).map(({ name }) => name)];
    const watch = new Watch({ ...plan, log, emit }, EMPTY_STATE, scene);
    new Intake(watch, log).live(JSON.stringify({ id: "1", cat: `${cat}`, title, data, desc: "10 דקות" }));
  }
}
