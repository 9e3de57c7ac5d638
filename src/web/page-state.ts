import { Coverage } from "../areas/coverage.ts";
import { isoTime } from "../base/time.ts";
import type { Feature } from "../features/feature.ts";
import { type Snapshot, showsTest } from "../status/snapshot.ts";
import type { BasePageState } from "./contract.ts";

const NOWHERE = { name: "", slug: "", coverage: new Coverage(), movedAt: 0 };

/** The snapshot for a stranger. Not even a running test shows, or the order in which lists are cut. */
function anonymous(snapshot: Snapshot): Snapshot {
  return {
    ...snapshot,
    home: NOWHERE,
    places: [],
    lastTest: undefined,
    shown: snapshot.real,
    isTest: snapshot.isTest && !showsTest(snapshot),
  };
}

/** `GET api/state`: the server's own fields, and each feature's. */
export function pageState(
  given: Snapshot,
  features: readonly Feature[],
  own: Omit<BasePageState, "now" | "sensor_name">,
): BasePageState {
  const snapshot = own.read_only ? anonymous(given) : given;
  const parts = features.map((feature) => feature.pageState?.(snapshot, own.read_only ? "stranger" : "page"));
  return Object.assign(
    { ...own, now: isoTime(snapshot.now + snapshot.offset), sensor_name: snapshot.display.base },
    ...parts,
  );
}
