import type { Threat } from "../alerts/threats.ts";
import type { Coverage, Watched } from "../areas/coverage.ts";
import { EVERYWHERE, partsOf } from "../areas/spelling.ts";
import { entriesOf } from "../base/collections.ts";
import type { AreaRecord, End, Standing, State } from "./state.ts";

export const HOME = "home";

export interface Place {
  /** `home` for my areas. */
  name: string;
  /** Its part of an entity id; empty for my areas. */
  slug: string;
  coverage: Coverage;
  /** Every threat, if not given. */
  threats?: readonly Threat[];
  /** An end from before the place came here is not its end. */
  movedAt: number;
}

/** A record that speaks for some of a place's areas. */
export interface Ground {
  key: string;
  record: AreaRecord;
  areas: readonly Watched[];
}

export interface InForce {
  threat: Threat;
  standing: Standing;
  ground: Ground;
}

export interface PlaceStatus {
  level: "ok" | "pre_alert" | "alert" | "unknown";
  /** What is at that level, newest first. */
  inForce: InForce[];
  end?: End;
  /** Alerts in force there that the place does not follow. They keep its people in all the same. */
  unheeded: InForce[];
  grounds: Ground[];
}

export function heeds(place: Place, threat: Threat): boolean {
  return !place.threats || place.threats.includes(threat);
}

function groundsOf(state: State, { coverage }: Place): Ground[] {
  const grounds: Ground[] = [];
  if (coverage.watched.length === 0) return grounds;
  for (const [key, record] of state.areas) {
    if (key !== EVERYWHERE && coverage.has(key)) {
      grounds.push({ key, record, areas: [{ name: state.names.get(key) ?? key, keys: [key] }] });
    }
  }
  const country = state.areas.get(EVERYWHERE);
  if (!country) return grounds;
  const recorded = new Set(grounds.flatMap(({ key }) => [key, ...partsOf(key)]));
  const areas = coverage.watched.filter(({ keys }) => !keys.some((key) => recorded.has(key)));
  return areas.length > 0 ? [...grounds, { key: EVERYWHERE, record: country, areas }] : grounds;
}

/** Whether what `other` ended was still in force when `end` came. */
export function stoodAt(other: End, end: End): boolean {
  const heard = ({ at, heardAt = at }: End): number => heardAt;
  return other.of !== undefined && other.of.heardAt <= heard(end) && heard(end) <= heard(other);
}

/** An all-clear says nothing of another alert that lapsed unseen in the unbroken spell that it ends. */
function lastEnd(own: End[], all: End[]): End | undefined {
  const [end] = own.sort((a, b) => b.at - a.at);
  if (end?.reason !== "all_clear") return end;
  const spell = new Set([end, ...all.filter((other) => stoodAt(other, end))]);
  for (const later of spell) for (const other of all) if (stoodAt(later, other)) spell.add(other);
  const hidesLapse = [...spell].some(({ reason, of }) => reason === "expired" && of?.phase === "alert");
  return hidesLapse ? { ...end, reason: "expired" } : end;
}

/** The worst status over the place's areas. */
export function statusOf(state: State, place: Place): PlaceStatus {
  const grounds = groundsOf(state, place);
  const found: Record<"alert" | "pre_alert", InForce[]> = { alert: [], pre_alert: [] };
  const unheeded: InForce[] = [];
  const ends: Record<"own" | "all", Set<End>> = { own: new Set(), all: new Set() };
  for (const ground of grounds) {
    for (const [threat, track] of entriesOf(ground.record.tracks)) {
      // A call to shelter that names no threat could be for any.
      const isOwn = heeds(place, threat) || track.standing?.vague;
      const { phase, standing, end } = track;
      if (standing && phase !== "ok") {
        if (isOwn) found[phase].push({ threat, standing, ground });
        else if (phase === "alert") unheeded.push({ threat, standing, ground });
      } else if (end && end.at > place.movedAt) {
        ends.all.add(end);
        if (isOwn) ends.own.add(end);
      }
    }
  }
  for (const level of ["alert", "pre_alert"] as const) {
    const inForce = found[level].sort((a, b) => b.standing.since - a.standing.since);
    if (inForce.length > 0) return { level, inForce, unheeded, grounds };
  }
  return {
    level: place.coverage.watched.length > 0 ? "ok" : "unknown",
    inForce: [],
    end: lastEnd([...ends.own], [...ends.all]),
    unheeded,
    grounds,
  };
}

export function isRaised({ level }: PlaceStatus): boolean {
  return level === "alert" || level === "pre_alert";
}

/** What the phase sensors show for these areas. */
export function soundingIn(records: Iterable<AreaRecord>): { alert: boolean; preAlert: boolean } {
  const sounding = { alert: false, preAlert: false };
  for (const record of new Set(records)) {
    if (Object.keys(record.sirenAt).length > 0) sounding.alert = true;
    else if (record.preAlertAt !== undefined) sounding.preAlert = true;
  }
  return sounding;
}
