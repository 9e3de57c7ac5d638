/** Everything that the add-on tells the browser, as types. */

import type { AlarmAttributes, AlarmReport } from "../src/features/alarms/contract.ts";
import type { MapData } from "../src/features/map/contract.ts";
import type { EntryMatch } from "../src/features/places/contract.ts";
import type { ReadinessState } from "../src/features/readiness/contract.ts";
import type { SetupState } from "../src/features/setup/contract.ts";
import type { Entity } from "../src/home-assistant/entity.ts";
import type { StatusAttributes as OwnStatusAttributes } from "../src/status/contract.ts";
import type { BasePageState } from "../src/web/contract.ts";

export type * from "../src/features/alarms/contract.ts";
export type * from "../src/features/map/contract.ts";
export type * from "../src/features/places/contract.ts";
export type * from "../src/features/readiness/contract.ts";
export type * from "../src/features/timeline/contract.ts";
export type * from "../src/status/contract.ts";
export type { Entity };

export type StatusAttributes = OwnStatusAttributes & AlarmAttributes;

/** `GET api/state`, and the data of each message of `GET api/stream` (on each change, and every 10 s). */
export interface PageState extends BasePageState, AlarmReport, ReadinessState, SetupState {
  entities: Record<string, Entity>;
  map: MapData;
  matches: EntryMatch[];
}
