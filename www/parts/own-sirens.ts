import type { Barrage, PlaceTimeline } from "../contract.ts";

/** Two sources tell of one siren seconds apart, and the timeline shows sirens this close together as one. */
const SAME_SIREN = 90_000;

function gapTo({ from, to }: Barrage, time: number): number {
  return Math.max(0, Date.parse(from) - time, time - Date.parse(to));
}

/**
 * When a place's own sirens sounded in each barrage, oldest first. The country's history is public, so only the
 * browser puts the two together.
 */
export function ownSirens(
  barrages: readonly Barrage[],
  timeline: PlaceTimeline | undefined,
  watched: readonly string[],
): Map<Barrage, string[]> {
  const names = new Set(watched);
  const namesMine = ({ districts }: Barrage): boolean =>
    districts.some(({ areas }) => areas.some((it) => names.has(it)));
  const sirens = timeline?.episodes.flatMap(({ steps }) => steps).filter(({ type }) => type === "alert") ?? [];
  const times = new Map<Barrage, string[]>();
  for (const { at, threat } of sirens.sort((a, b) => Date.parse(a.at) - Date.parse(b.at))) {
    const time = Date.parse(at);
    const near = barrages
      .filter((barrage) => (barrage.threat ?? "other") === threat && gapTo(barrage, time) < SAME_SIREN)
      .sort((a, b) => gapTo(a, time) - gapTo(b, time));
    // Someone who has driven on since has other areas now. The time alone then tells, if it leaves no doubt.
    const barrage = near.find(namesMine) ?? (near.length === 1 ? near[0] : undefined);
    if (barrage) times.set(barrage, [...(times.get(barrage) ?? []), at]);
  }
  return times;
}
