import { SIREN_INSTRUCTIONS } from "../../alerts/instructions.ts";
import { isUnmatched } from "../../areas/coverage.ts";
import { unique } from "../../base/collections.ts";
import { cutBytes } from "../../base/text.ts";
import { isoTime, MINUTE, SECOND } from "../../base/time.ts";
import type { Place, PlaceStatus } from "../../engine/place.ts";
import type { StatusAttributes } from "../contract.ts";
import type { Scene } from "../scene.ts";
import { endReason, sentence, shelterSeconds } from "../texts/sentence.ts";
import { symbolsOf } from "../texts/symbols.ts";
import { fitting } from "./budget.ts";

export function statusAttributes(
  scene: Scene,
  place: Place,
  status: PlaceStatus,
): Omit<StatusAttributes, "friendly_name"> {
  const { level, inForce, end } = status;
  const { watched, entries } = place.coverage;
  const newest = inForce[0]?.standing;
  const affected = inForce.flatMap(({ ground }) => ground.areas);
  // A city's quarters sound seconds apart, and we do not know which one the reader is in: the first deadline holds.
  const wave = inForce.filter(({ standing }) => newest && newest.since - standing.since < MINUTE);
  const deadlines = wave.flatMap(({ standing, ground }) => {
    const seconds = shelterSeconds(scene, ground.areas);
    return seconds === null ? [] : [standing.since + seconds * SECOND];
  });
  const areas = newest ? wave.flatMap(({ ground }) => ground.areas) : watched;
  const type = newest?.headline.type ?? end?.reason;
  const since = newest?.since ?? end?.at;
  // Not from now: the attributes must stay as they are while nothing of mine changes.
  const elapsed = newest?.lag ?? 0;

  const whole = {
    cities: unique(affected.map((area) => area.name)).sort(),
    watched: watched.flatMap(({ name, area }) =>
      area && !(area.retired && area.successors.length === 0) ? [name] : [],
    ),
    watched_ids: unique(watched.flatMap(({ area }) => area?.shapes ?? [])),
    unmatched: entries.filter(isUnmatched).map(({ entry }) => entry),
  };
  const cut = {
    cities: fitting(whole.cities, 4000),
    watched: fitting(whole.watched, 3000),
    watched_ids: fitting(whole.watched_ids, 4000),
    unmatched: fitting(whole.unmatched, 1000),
  };
  return {
    icon: newest ? symbolsOf(newest.headline).icon : "mdi:home-outline",
    place: place.name,
    instruction: inForce[0]
      ? level === "alert"
        ? SIREN_INSTRUCTIONS[inForce[0].threat]
        : "get_ready"
      : end && endReason(end.reason, undefined, status) === "all_clear"
        ? "all_clear"
        : null,
    threats: level === "alert" ? unique(inForce.map(({ threat }) => threat)) : [],
    other_threats: unique(status.unheeded.map(({ threat }) => threat)),
    title: cutBytes(newest?.headline.title ?? "", 500),
    desc: cutBytes(newest?.headline.desc ?? "", 1500),
    message: type ? sentence(scene, { type, headline: newest?.headline, areas, status, elapsed }) : "",
    since: since === undefined ? null : isoTime(since + scene.offset),
    shelter_seconds: shelterSeconds(scene, areas),
    shelter_by: level === "alert" && deadlines.length > 0 ? isoTime(Math.min(...deadlines) + scene.offset) : null,
    reason: end ? endReason(end.reason, undefined, status) : null,
    is_test: scene.isTest && type !== undefined,
    ...cut,
    truncated: Object.values(cut).flat().length < Object.values(whole).flat().length,
  };
}
