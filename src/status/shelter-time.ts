import { type Instruction, SIREN_INSTRUCTIONS } from "../alerts/instructions.ts";
import type { Watched } from "../areas/coverage.ts";
import { MINUTE, SECOND } from "../base/time.ts";
import { instructionOf } from "../engine/instruction.ts";
import type { InForce, PlaceStatus } from "../engine/place-status.ts";
import type { Snapshot } from "./snapshot.ts";

/** The shortest time to reach shelter from rockets among the areas, if any list knows it. */
function rocketSeconds({ catalog }: Snapshot, areas: readonly Watched[]): number | null {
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

/** When the countdown of a rocket siren ends, on the engine's clock. Nothing else has one. */
export function deadlineOf(snapshot: Snapshot, { concern, alert, part }: InForce): number | undefined {
  const seconds = concern === "rockets" && alert.headline.kind !== "stay" ? rocketSeconds(snapshot, part.areas) : null;
  return seconds === null ? undefined : alert.since + seconds * SECOND;
}

/** The siren that the instruction follows, with those of the minute before it and those whose countdown was still running. */
export function latestWave(snapshot: Snapshot, { inForce }: PlaceStatus): InForce[] {
  const [first] = inForce;
  if (!first) return [];
  const { since } = first.alert;
  const isInWave = (item: InForce): boolean =>
    since - item.alert.since < MINUTE || (deadlineOf(snapshot, item) ?? 0) > since;
  return inForce.filter((item) => item.concern === first.concern && isInWave(item));
}

/**
 * `shelter_by`, on the engine's clock. A city's quarters sound seconds apart, and we do not know which one the reader
 * is in: the first deadline holds.
 */
export function shelterBy(snapshot: Snapshot, status: PlaceStatus): number | null {
  const instruction = instructionOf(status);
  const deadlines = latestWave(snapshot, status).flatMap(({ concern, alert, part }) => {
    const seconds = alert.headline.kind === "stay" ? 0 : shelterSeconds(snapshot, part.areas, instruction);
    return concern === "pre_alert" || seconds === null ? [] : [alert.since + seconds * SECOND];
  });
  return deadlines.length > 0 ? Math.min(...deadlines) : null;
}

const STEP = 5;

/** The seconds that a message gives, `elapsed` after the place's latest rocket siren. It is 0 or less for "at once". */
export function secondsLeft(
  snapshot: Snapshot,
  { inForce }: PlaceStatus,
  areas: readonly Watched[],
  elapsed: number,
): number {
  // In steps of five, so that a source's usual lag leaves the number that people know.
  const own = (rocketSeconds(snapshot, areas) ?? 0) - STEP * Math.floor(Math.max(0, elapsed) / (STEP * SECOND));
  const since = inForce.find(({ concern }) => concern === "rockets")?.alert.since ?? 0;
  const running = inForce
    .filter(({ alert }) => alert.since < since)
    .map((earlier) => (deadlineOf(snapshot, earlier) ?? 0) - (since + elapsed))
    .filter((left) => left > 0);
  return Math.min(own, ...running.map((left) => STEP * Math.floor(left / (STEP * SECOND))));
}
