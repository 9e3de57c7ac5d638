import type { Threat } from "./threats.ts";

/** What people in a place should do now. */
export const INSTRUCTIONS = [
  "shelter",
  "shelter_now",
  "hide",
  "go_outside",
  "leave_coast",
  "seal_indoors",
  "get_ready",
  "stay_near",
  "all_clear",
] as const;
export type Instruction = (typeof INSTRUCTIONS)[number];

/** The Command's guidance for each siren. Only `shelter` has a countdown: all the others mean "at once". */
export const SIREN_INSTRUCTIONS = {
  rockets: "shelter",
  aircraft: "shelter_now",
  infiltration: "hide",
  earthquake: "go_outside",
  tsunami: "leave_coast",
  hazmat: "seal_indoors",
  radiological: "seal_indoors",
  nonconventional: "shelter_now",
  other: "shelter_now",
} as const satisfies Record<Threat, Instruction>;

/** People who follow one of these are in a protected space already, so "get ready" would draw them out of it. */
export function isInShelter(instruction: Instruction | null): boolean {
  return instruction === "shelter" || instruction === "shelter_now" || instruction === "hide";
}

/** For these, a shelter is the wrong place. */
export function isOutdoors(instruction: Instruction | null): boolean {
  return instruction === "go_outside" || instruction === "leave_coast";
}
