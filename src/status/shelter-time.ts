import { type Instruction, SIREN_INSTRUCTIONS } from "../alerts/instructions.ts";
import type { Watched } from "../areas/coverage.ts";
import type { Snapshot } from "./snapshot.ts";

/** The shortest time to reach shelter from rockets among the areas, if any list knows it. */
export function rocketSeconds({ catalog }: Snapshot, areas: readonly Watched[]): number | null {
  const times = areas.flatMap(({ area, keys }) => (area ?? catalog.closest(keys[0] ?? ""))?.shelterSeconds ?? []);
  return times.length > 0 ? Math.min(...times) : null;
}

/** `shelter_seconds`. Only rockets have a countdown: any other siren means "at once". */
export function shelterSeconds(
  snapshot: Snapshot,
  areas: readonly Watched[],
  instruction: Instruction | null,
): number | null {
  const isAtOnce =
    instruction !== "shelter" && Object.values<Instruction | null>(SIREN_INSTRUCTIONS).includes(instruction);
  return isAtOnce ? 0 : rocketSeconds(snapshot, areas);
}
