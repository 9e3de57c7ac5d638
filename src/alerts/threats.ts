export const THREATS = [
  "rockets",
  "aircraft",
  "infiltration",
  "earthquake",
  "tsunami",
  "hazmat",
  "radiological",
  "nonconventional",
  "other",
] as const;
export type Threat = (typeof THREATS)[number];

/** The Command ends these with messages of their own, sometimes hours later. A general all-clear leaves them. */
const WITH_OWN_ENDING: readonly Threat[] = ["infiltration", "earthquake", "tsunami", "hazmat", "radiological"];

export function hasOwnEnding(threat: Threat | null): boolean {
  return threat !== null && WITH_OWN_ENDING.includes(threat);
}

/** The threats that an all-clear ends: the one that it names, or all that have no ending of their own. */
export function threatsEndedBy(allClear: { threat: Threat | null }): readonly Threat[] {
  return allClear.threat ? [allClear.threat] : THREATS.filter((threat) => !hasOwnEnding(threat));
}
