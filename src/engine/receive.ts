import { type Headline, headlineOf } from "../alerts/message.ts";
import type { AreaRef } from "../areas/area.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { areaOf } from "./area-state.ts";
import { addToHistory } from "./history.ts";
import type { TimedMessage } from "./issued.ts";
import { nextChangeOf } from "./lapse.ts";
import { type Decision, decide } from "./rules/index.ts";
import type { RuleContext } from "./rules/rule.ts";
import { sightingKey } from "./sightings.ts";
import type { AreaState, State, Timings } from "./state.ts";
import { addToWindow } from "./window.ts";

/** A message that someone must be told of. */
export interface News {
  headline: Headline;
  at: number;
  areas: readonly AreaRef[];
  newAreas: readonly AreaRef[];
  /** The keys of the areas whose people are told. For the whole country's name, these are many. */
  touched: ReadonlySet<string>;
}

/** Which rule decided a message for each area, by key. */
export interface Ruling {
  headline: Headline;
  at: number;
  decisions: ReadonlyMap<string, Decision>;
}

export interface Received {
  state: State;
  news: News[];
  rulings: Ruling[];
}

/** Days of the heaviest traffic on record. */
const MAX_HANDLED = 2000;

/** A private copy of the state, so that a reply of hundreds of messages is copied once. */
type Draft = { -readonly [K in keyof State]: State[K] } & Record<"areas" | "official", Map<string, AreaState>>;

export function isHandled(state: State, { fingerprint }: TimedMessage): boolean {
  return fingerprint !== undefined && state.handled.has(fingerprint);
}

/** Puts each message through the rules, then brings the history and the window up to date. */
export function receive(state: State, messages: readonly TimedMessage[], now: number, timings: Timings): Received {
  const draft: Draft = { ...state, areas: new Map(state.areas), official: new Map(state.official) };
  const received: Received = { state: draft, news: [], rulings: [] };
  for (const message of messages) {
    const headline = headlineOf(message);
    const isNationwide = message.areas.some(({ key }) => key === EVERYWHERE);
    const handledAt = draft.handled.get(message.fingerprint ?? "");
    const context = { message, headline, now, isNationwide, handledAt, timings };
    const namedAtLast = namedForTheFirstTime(draft, context);
    const decisions = decideAll(draft, context);
    received.rulings.push({ headline, at: message.at, decisions });
    if (handledAt !== undefined) {
      if (draft.window) draft.windowSeenAt = Math.max(draft.windowSeenAt, windowHeldFrom(decisions));
      continue;
    }
    const news = newsOf(context, decisions, namedAtLast);
    record(draft, context, news, decisions);
    if (news.newAreas.length > 0 || news.touched.size > 0) received.news.push(news);
  }
  return received;
}

/** Areas that share a state share a decision, so a barrage of a thousand is worked out a few times. */
function decideAll(draft: Draft, context: RuleContext): Map<string, Decision> {
  const named = context.message.areas.map(({ key }) => key);
  const keys = context.isNationwide ? new Set([...named, ...draft.areas.keys(), ...draft.official.keys()]) : named;
  const before = Array.from(keys, (key) => [key, areaOf(draft, key)] as const);
  const made = new Map<AreaState, Decision>();
  const decisionFor = (area: AreaState): Decision => {
    const known = made.get(area);
    if (known) return known;
    const decision = decide(area, context);
    made.set(area, decision);
    if (decision.area !== area) draft.wakeAt = Math.min(draft.wakeAt, nextChangeOf(decision.area, context.timings));
    return decision;
  };
  const decisions = new Map<string, Decision>();
  for (const [key, area] of before) {
    const decision = decisionFor(area);
    decisions.set(key, decision);
    if (decision.area !== area) draft.areas.set(key, decision.area);
    const official = draft.official.get(key);
    if (official) draft.official.set(key, decisionFor(official).area);
  }
  return decisions;
}

/**
 * Areas that so far only the whole country's name has covered. Their people have been told, but automations written
 * for the app search `red_alert_event` for their own area's name, so it still counts among `new_cities`.
 */
function namedForTheFirstTime(state: State, { message, isNationwide }: RuleContext): Set<string> {
  if (isNationwide || !state.areas.has(EVERYWHERE)) return new Set();
  const sighting = sightingKey(message);
  return new Set(
    message.areas.map(({ key }) => key).filter((key) => areaOf(state, key).sightings[sighting]?.isNationwide),
  );
}

function newsOf(context: RuleContext, decisions: Map<string, Decision>, namedAtLast: Set<string>): News {
  const { message, headline } = context;
  const touched = new Set<string>();
  for (const [key, { isNews }] of decisions) if (isNews) touched.add(key);
  const isNew = ({ key }: AreaRef): boolean => {
    if (key === EVERYWHERE) return touched.size > 0;
    if (!namedAtLast.has(key)) return touched.has(key);
    return decisions.get(key)?.area.sightings[sightingKey(message)]?.isNationwide !== true;
  };
  const areas = message.areas.filter(({ key }) => !decisions.get(key)?.isLeftOut);
  return { headline, at: message.at, areas, newAreas: areas.filter(isNew), touched };
}

function windowHeldFrom(decisions: Map<string, Decision>): number {
  let from = Number.NEGATIVE_INFINITY;
  for (const { holdsWindowFrom = from } of decisions.values()) from = Math.max(from, holdsWindowFrom);
  return from;
}

/** Writes a new message into what is kept beside the areas: the handled payloads, names, history and window. */
function record(draft: Draft, context: RuleContext, news: News, decisions: Map<string, Decision>): void {
  const { message, headline, now, timings } = context;
  const { areas, at } = news;
  const isNews = news.newAreas.length > 0;
  if (message.fingerprint) draft.handled = withHandled(draft.handled, message.fingerprint, now);

  const unnamed = message.areas.filter(({ key }) => draft.areas.has(key) && !draft.names.has(key));
  if (unnamed.length > 0)
    draft.names = new Map([...draft.names, ...unnamed.map(({ key, name }) => [key, name] as const)]);

  if (message.type === "alert" && now - at < timings.historyDepth) {
    draft.history = addToHistory(draft.history, { headline, at, areas }, isNews, timings);
  }

  const heldFrom = windowHeldFrom(decisions);
  if (heldFrom + timings.timer <= now || (!draft.window && areas.length === 0)) return;
  const sighted = areas.filter(({ key }) => decisions.get(key)?.holdsWindowFrom !== undefined);
  draft.window = addToWindow(draft.window, { headline, at: now, areas: sighted }, isNews);
  draft.windowSeenAt = Math.max(draft.windowSeenAt, heldFrom);
}

function withHandled(handled: State["handled"], fingerprint: string, now: number): State["handled"] {
  const next = new Map(handled).set(fingerprint, now);
  if (next.size > MAX_HANDLED) next.delete(next.keys().next().value ?? "");
  return next;
}
