import type { News, Ruling } from "../engine/receive.ts";
import type { Window } from "../engine/state.ts";
import type { CityEvent } from "./contract.ts";
import type { Snapshot } from "./snapshot.ts";

/** One change, as every feature gets it. */
export interface Update {
  snapshot: Snapshot;
  cityEvents: readonly CityEvent[];
  news: readonly News[];
  /** Which rule decided each message, news or not. */
  rulings?: readonly Ruling[];
  /** A real window that has just closed. */
  closed?: Window;
}
