import { groupBy } from "../../base/collections.ts";
import { HOME } from "../../engine/place.ts";
import type { Scene } from "../scene.ts";
import type { Ring } from "./ring.ts";
import type { Target } from "./targets.ts";
import { ALARM_WORDS } from "./words.ts";

/** Tells each phone once that no alert can be received, or that they can again. */
export function blindnessRings(kind: "blind" | "back", scene: Scene, targets: readonly Target[]): Ring[] {
  const phones = targets.filter(({ device }) => device.kind === "phone");
  return [...groupBy(phones, ({ device }) => device.id).values()]
    .flatMap((same) => same.slice(0, 1))
    .map(({ device, alarm }) => ({
      ...ALARM_WORDS[scene.display.language][kind],
      device,
      alarm,
      kind,
      place: HOME,
      isTest: false,
      at: scene.now + scene.offset,
      isElsewhere: false,
      isQuiet: false,
      isUnderAlert: false,
    }));
}
