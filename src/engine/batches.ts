import type { AreaRef } from "../areas/area.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { isFresh, type TimedMessage } from "./issued.ts";
import type { News } from "./receive.ts";
import { concernsEndedBy } from "./rules/all-clears.ts";
import { QUIET_AREA, type State } from "./state.ts";

function undoEachOther(messages: readonly TimedMessage[]): boolean {
  const keysOf = (some: TimedMessage[]): string[] => some.flatMap(({ areas }) => areas.map(({ key }) => key));
  const ended = new Set(keysOf(messages.filter(({ type }) => type === "all_clear")));
  if (ended.size === 0) return false;
  const raised = keysOf(messages.filter(({ type }) => type !== "all_clear"));
  return raised.some((key) => ended.has(key) || ended.has(EVERYWHERE) || key === EVERYWHERE);
}

/**
 * The steps in which one reply's new messages go in. Each fresh one gets its own, so that the sensors carry its texts.
 * Old rows go in as one, and so do a siren and its all-clear, so that no sensor plays the past.
 */
export function inBatches(messages: readonly TimedMessage[], now: number): (readonly TimedMessage[])[] {
  const fresh = messages.filter((message) => isFresh(message, now));
  if (fresh.length > 1 && undoEachOther(fresh)) return [messages];
  const old = messages.filter((message) => !isFresh(message, now));
  return [...(old.length > 0 ? [old] : []), ...fresh.map((message) => [message])];
}

/** What is left of the news after the rest of its batch: a siren whose all-clear came in the same reply is not told. */
export function unlessUndone(news: News, state: State): News[] {
  const { headline } = news;
  const holds = (key: string): boolean => {
    const area = state.areas.get(key) ?? QUIET_AREA;
    const inForce = Object.keys(area.active);
    const alerts = inForce.filter((concern) => concern !== "pre_alert");
    if (headline.type === "all_clear") return !concernsEndedBy(headline, area).some((ended) => alerts.includes(ended));
    if (headline.type === "pre_alert") return inForce.length > 0;
    return headline.kind === "notice" || alerts.length > 0;
  };
  const kept = (areas: readonly AreaRef[]): AreaRef[] => areas.filter(({ key }) => holds(key));
  const newAreas = kept(news.newAreas);
  if (newAreas.length === 0) return [];
  return [{ ...news, areas: kept(news.areas), newAreas, touched: new Set([...news.touched].filter(holds)) }];
}
