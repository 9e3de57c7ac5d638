import { isUnmatched } from "../../../areas/coverage.ts";
import { unique } from "../../../base/collections.ts";
import { cutBytes } from "../../../base/text.ts";
import { isoTime } from "../../../base/time.ts";
import { instructionOf, reasonOf } from "../../../engine/instruction.ts";
import { follows, type Place } from "../../../engine/place.ts";
import type { InForce, PlaceStatus } from "../../../engine/place-status.ts";
import type { StatusAttributes, Threat } from "../../../status/contract.ts";
import { latestWave, shelterBy, shelterSeconds } from "../../../status/shelter-time.ts";
import { fitting } from "../../../status/size-limits.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { sentence } from "../../../status/texts/sentence.ts";
import { symbolsOf } from "../../../status/texts/symbols.ts";

function threatsOf(inForce: readonly InForce[]): Threat[] {
  return unique(inForce.flatMap(({ concern }) => (concern === "pre_alert" ? [] : [concern])));
}

function preAlertDuringInfiltration(place: Place, { inForce, parts }: PlaceStatus): number | undefined {
  if (!follows(place, "pre_alert") || !inForce.some(({ concern }) => concern === "infiltration")) return undefined;
  const times = parts.flatMap(({ state }) => state.active.pre_alert?.since ?? []);
  return times.length > 0 ? Math.max(...times) : undefined;
}

/** The lists of areas, cut to fit the recorder. */
function areaLists(
  { coverage }: Place,
  { inForce }: PlaceStatus,
): Pick<StatusAttributes, "cities" | "watched" | "watched_ids" | "unmatched" | "truncated"> {
  const whole = {
    cities: unique(inForce.flatMap(({ part }) => part.areas).map(({ name }) => name)).sort(),
    watched: coverage.watched.flatMap(({ name, area }) =>
      area && !(area.retired && area.successors.length === 0) ? [name] : [],
    ),
    watched_ids: unique(coverage.watched.flatMap(({ area }) => area?.shapes ?? [])),
    unmatched: coverage.entries.filter(isUnmatched).map(({ entry }) => entry),
  };
  const cut = {
    cities: fitting(whole.cities, 4000),
    watched: fitting(whole.watched, 3000),
    watched_ids: fitting(whole.watched_ids, 4000),
    unmatched: fitting(whole.unmatched, 1000),
  };
  return { ...cut, truncated: Object.values(cut).flat().length < Object.values(whole).flat().length };
}

export function statusAttributes(
  snapshot: Snapshot,
  place: Place,
  status: PlaceStatus,
  extras: object,
): Omit<StatusAttributes, "friendly_name"> {
  const wave = latestWave(snapshot, status);
  const alert = wave[0]?.alert;
  const headline = alert?.headline;
  const areas = alert ? wave.flatMap(({ part }) => part.areas) : place.coverage.watched;
  const type = headline?.type ?? status.ending?.reason;
  const since = alert?.since ?? status.ending?.at;
  const preAlertSince = preAlertDuringInfiltration(place, status);
  const deadline = shelterBy(snapshot, status);
  const instruction = instructionOf(status);
  const reason = reasonOf(status);
  // Counted to when we heard, not to now: the attributes must stay as they are while nothing of mine changes.
  const elapsed = alert ? alert.heardAt - alert.since : 0;
  return {
    icon: headline ? symbolsOf(headline).icon : "mdi:home-outline",
    place: place.name,
    instruction,
    threats: threatsOf(status.inForce),
    is_siren: type === "alert",
    other_threats: threatsOf(status.unfollowed),
    title: cutBytes(headline?.title ?? "", 500),
    desc: cutBytes(headline?.desc ?? "", 1500),
    message: type ? sentence(snapshot, { type, headline, place, areas, status, instruction, reason, elapsed }) : "",
    since: since === undefined ? null : isoTime(since + snapshot.offset),
    ...(preAlertSince !== undefined && { pre_alert_since: isoTime(preAlertSince + snapshot.offset) }),
    shelter_seconds: shelterSeconds(snapshot, areas, instruction),
    shelter_by: deadline === null ? null : isoTime(deadline + snapshot.offset),
    reason,
    is_test: snapshot.isTest && type !== undefined,
    ...(place.isDoubted && { position_doubted: true }),
    ...extras,
    ...areaLists(place, status),
  };
}
