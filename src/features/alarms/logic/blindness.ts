import { groupBy } from "../../../base/collections.ts";
import { HOME } from "../../../engine/place.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Ring } from "./ring.ts";
import type { Target } from "./targets.ts";
import { ALARM_WORDS } from "./words.ts";

/** Tells each phone once that no alert can be received, or that they can again. */
export function blindnessRings(kind: "blind" | "back", snapshot: Snapshot, targets: readonly Target[]): Ring[] {
  const phones = targets.filter(({ device }) => device.kind === "phone");
  return [...groupBy(phones, ({ device }) => device.id).values()]
    .flatMap((same) => same.slice(0, 1))
    .map(({ device, alarm }) => ({
      ...ALARM_WORDS[snapshot.display.language][kind],
      device,
      alarm,
      kind,
      place: HOME,
      isTest: false,
      at: snapshot.now + snapshot.offset,
      isElsewhere: false,
      isQuiet: false,
      isUnderAlert: false,
    }));
}
