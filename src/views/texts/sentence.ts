import { isFamiliarSiren } from "../../alerts/classify.ts";
import type { Headline } from "../../alerts/message.ts";
import { nameIn } from "../../areas/area.ts";
import type { Watched } from "../../areas/coverage.ts";
import { townOf } from "../../areas/spelling.ts";
import { unique } from "../../base/collections.ts";
import { cutChars } from "../../base/text.ts";
import { SECOND } from "../../base/time.ts";
import type { PlaceStatus } from "../../engine/place.ts";
import { type CityEvent, NO_RUN_TO_SHELTER } from "../contract.ts";
import type { Scene } from "../scene.ts";
import { PHRASES } from "./phrases.ts";

export interface Utterance {
  type: CityEvent["type"];
  headline?: Headline;
  areas: readonly Watched[];
  /** The place's status afterwards. */
  status: PlaceStatus;
  /** How long ago the siren sounded. */
  elapsed: number;
}

/** The shortest time to reach shelter among the areas, if any list knows it. */
export function shelterSeconds({ catalog }: Scene, areas: readonly Watched[]): number | null {
  const times = areas.flatMap(({ area, keys }) => (area ?? catalog.closest(keys[0] ?? ""))?.shelterSeconds ?? []);
  return times.length > 0 ? Math.min(...times) : null;
}

/** In steps of five, so that a source's usual lag leaves the number that people know. */
function secondsLeft(seconds: number, elapsed: number): number {
  return seconds - 5 * Math.floor(Math.max(0, elapsed) / (5 * SECOND));
}

function placeName({ catalog, display }: Scene, areas: readonly Watched[]): string {
  const phrases = PHRASES[display.language];
  const names = areas.map(({ name, area, keys }) => {
    const known = area ?? catalog.byKey(keys[0] ?? "");
    return known && display.language !== "he" ? nameIn(known, display.language) : name;
  });
  const towns = names.length > 1 ? unique(names.map((name) => townOf(name) ?? name)) : names;
  return (towns.length > 2 ? [towns[0], phrases.others] : towns)
    .map((name = "") => cutChars(name, 80))
    .join(phrases.and);
}

/** `all_clear` only if people may come out: another threat's all-clear says nothing of a siren that merely lapsed. */
export function endReason(
  type: CityEvent["type"],
  headline: Headline | undefined,
  status: PlaceStatus,
): CityEvent["reason"] {
  if (status.level !== "ok") return null;
  if (type === "expired" || type === "cleared") return type;
  if (type !== "all_clear" || status.unheeded.length > 0) return null;
  return status.end?.reason ?? (headline?.threat ? null : "all_clear");
}

/** One short sentence for a speaker. It says "come out" only when nothing at all keeps the place in. */
export function sentence(scene: Scene, { type, headline, areas, status, elapsed }: Utterance): string {
  const phrases = PHRASES[scene.display.language];
  const place = placeName(scene, areas);
  const title = cutChars(headline?.title ?? "", 120);
  const threat = headline?.threat ?? null;
  const [standing] = status.inForce;

  const say = (): string => {
    if (type === "notice") return phrases.notice(title, place);
    if (type === "alert") {
      const what = threat && isFamiliarSiren(headline?.title ?? "") ? phrases.threats[threat] : title;
      // Nobody has a minute and a half when the attackers are on foot.
      const seconds = threat === "infiltration" ? 0 : secondsLeft(shelterSeconds(scene, areas) ?? 0, elapsed);
      return phrases.alert(what, place, NO_RUN_TO_SHELTER.includes(threat) ? "" : phrases.time(seconds));
    }
    if (standing) {
      const where = placeName(
        scene,
        status.inForce.flatMap(({ ground }) => ground.areas),
      );
      if (status.level !== "alert") return phrases.preAlert(where);
      const still = phrases.stillInForce(phrases.threats[standing.threat], where);
      return type === "pre_alert" ? `${phrases.preAlert(place)} ${still}` : still;
    }
    if (type === "all_clear") {
      const other = status.unheeded[0]?.threat;
      if (other) return phrases.stillInForce(phrases.threats[other], place);
      if (endReason(type, headline, status) === "all_clear") return phrases.allClear(place);
      return threat ? phrases.threatOver(phrases.threats[threat], place) : phrases.expired(place);
    }
    return type === "pre_alert" ? phrases.preAlert(place) : phrases[type](place);
  };
  return scene.isTest ? `${phrases.test}: ${say()}` : say();
}
