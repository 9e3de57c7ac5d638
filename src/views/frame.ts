import type { News, Ruling } from "../engine/receive.ts";
import type { Window } from "../engine/state.ts";
import type { CityEvent } from "./contract.ts";
import type { EntityView } from "./entities/entities.ts";
import type { Scene } from "./scene.ts";

/** One change, as every output gets it. */
export interface Frame {
  scene: Scene;
  entities: readonly EntityView[];
  cityEvents: readonly CityEvent[];
  news: readonly News[];
  /** Which rule decided each message, news or not. */
  rulings?: readonly Ruling[];
  /** A real window that has just closed. */
  closed?: Window;
}
