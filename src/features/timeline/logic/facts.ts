import { namesNoThreat } from "../../../alerts/meaning.ts";
import type { Threat } from "../../../alerts/threats.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { unique } from "../../../base/collections.ts";
import { DAY } from "../../../base/time.ts";
import { concernOf, lifetimeOf } from "../../../engine/area-state.ts";
import { follows, type Place } from "../../../engine/place.ts";
import type { Ruling } from "../../../engine/receive.ts";
import type { Decision } from "../../../engine/rules/index.ts";
import type { Timings } from "../../../engine/state.ts";

export const FACT_TYPES = ["pre_alert", "alert", "stay", "all_clear", "cleared"] as const;

/** A message for one place, or a dismissal by hand. Rows come late and in any order, so these are kept, not episodes. */
export interface Fact {
  type: (typeof FACT_TYPES)[number];
  /** Times of day. */
  at: number;
  /** When it lapses, if it raises a status. */
  until?: number;
  threat?: Threat;
  /** An order to shelter that did not say why. Its threat is `other`, as is a factory blast's. */
  namesNoThreat?: true;
  /** Those of the place's areas that it named. */
  keys: string[];
}

export const DAYS_KEPT = 7;
/** For each place. They are saved with the state, which is written often in a barrage. */
export const MAX_FACTS = 300;
const MAX_KEYS = 2500;

function typeOf({ type, kind }: Ruling["headline"]): Fact["type"] | undefined {
  if (kind === "stay") return "stay";
  return type === "notice" ? undefined : type;
}

/** Whether the rule took the message for a thing of its own that happened there. */
function counts({ rule }: Decision, { source, type }: Ruling["headline"]): boolean {
  if (["samePayload", "callBesideSiren", "repeatedSiren", "repeatedPreAlert"].includes(rule)) return false;
  if (type !== "all_clear") return true;
  if (rule === "allClearSparesSiren" || rule === "allClearSparesPreAlert") return false;
  // A live listing has no time of its own, so it cannot be put in order with a row that comes later.
  return source !== "live" || rule === "allClearEnds";
}

/** What a message adds to a place's timeline, whether it was news or an old row. */
export function factOf(
  { headline, at, decisions }: Ruling,
  place: Place,
  timings: Timings,
  offset: number,
): Fact | undefined {
  const type = typeOf(headline);
  const concern = concernOf(headline);
  if (!type || headline.source === "test" || at < place.movedAt) return undefined;
  if (type !== "all_clear" && !follows(place, concern) && !namesNoThreat(headline)) return undefined;
  const keys: string[] = [];
  for (const [key, decision] of decisions) {
    if ((key === EVERYWHERE || place.coverage.has(key)) && counts(decision, headline)) keys.push(key);
  }
  if (keys.length === 0) return undefined;
  const fact = { type, at: Math.floor(at + offset), keys };
  if (type === "all_clear") return { ...fact, threat: headline.threat ?? undefined };
  const until = fact.at + lifetimeOf(concern, headline.minutes, timings);
  const threat = concern === "pre_alert" ? undefined : concern;
  return { ...fact, until, threat, namesNoThreat: (threat === "other" && namesNoThreat(headline)) || undefined };
}

/** In order of time, and within the limits. The archive tells its rows again after each restart. */
export function withFacts(before: readonly Fact[], added: readonly Fact[], now: number): Fact[] {
  const merged = new Map<string, Fact>();
  for (const fact of [...before, ...added]) {
    const id = `${fact.at} ${fact.type} ${fact.threat} ${fact.namesNoThreat}`;
    const same = merged.get(id);
    merged.set(id, same ? { ...same, keys: unique([...same.keys, ...fact.keys]) } : fact);
  }
  const kept: Fact[] = [];
  let keyCount = 0;
  for (const fact of [...merged.values()].sort((a, b) => a.at - b.at).reverse()) {
    if (now - fact.at > DAYS_KEPT * DAY || kept.length === MAX_FACTS || keyCount > MAX_KEYS) break;
    kept.push(fact);
    keyCount += fact.keys.length;
  }
  return kept.reverse();
}
