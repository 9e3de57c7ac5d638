import { FRESH_FOR, type Headline, type Message } from "../alerts/message.ts";
import type { AreaRef } from "../areas/area.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { MINUTE, SECOND } from "../base/time.ts";
import { deadlineOf, memoryOf } from "./ageing.ts";
import { coveredBy, type Hearing, hear, hearAgain, type Outcome } from "./area-rules.ts";
import { addToHistory, addToWindow, headlineOf } from "./lists.ts";
import { type AreaRecord, BLANK_RECORD, type Rules, type State } from "./state.ts";

export interface News {
  headline: Headline;
  at: number;
  areas: readonly AreaRef[];
  newAreas: readonly AreaRef[];
  /** The records for whose people it is news. */
  touched: ReadonlySet<string>;
}

const UNCHANGED_EXTENDS_FOR = 10 * MINUTE;
/** Days of the heaviest traffic on record. */
const MAX_HANDLED = 2000;

/** A private copy of the state, so that a reply of hundreds of messages is copied once. */
type Draft = { -readonly [K in keyof State]: State[K] } & Record<"areas" | "official", Map<string, AreaRecord>>;

export function isHandled(state: State, message: Message): boolean {
  return message.fingerprint !== undefined && state.handled.has(message.fingerprint);
}

function isFresh(message: Message, now: number): boolean {
  return now - (message.at ?? now) < FRESH_FOR;
}

/**
 * The steps in which a reply's new messages go in. Each fresh one gets its own, so that the sensors carry its texts;
 * old rows, and rows that undo each other, go in as one, so that no sensor plays the past.
 */
export function inSteps(messages: readonly Message[], now: number): (readonly Message[])[] {
  const fresh = messages.filter((message) => isFresh(message, now));
  const keysOf = (isEnd: boolean): string[] =>
    fresh.flatMap(({ type, areas }) => ((type === "all_clear") === isEnd ? areas.map(({ key }) => key) : []));
  const ended = new Set(fresh.length > 1 ? keysOf(true) : []);
  if (ended.size > 0 && keysOf(false).some((key) => ended.has(key) || ended.has(EVERYWHERE) || key === EVERYWHERE))
    return [messages];
  const old = messages.filter((message) => !isFresh(message, now));
  return [...(old.length > 0 ? [old] : []), ...fresh.map((message) => [message])];
}

export function receive(state: State, messages: readonly Message[], now: number, rules: Rules): [State, News[]] {
  const draft: Draft = { ...state, areas: new Map(state.areas), official: new Map(state.official) };
  const news: News[] = [];
  for (const given of messages) {
    const message = inItsHour(given, state);
    const everywhere = message.areas.some((area) => area.key === EVERYWHERE);
    const hearing = { message, headline: headlineOf(message), now, fresh: isFresh(message, now), everywhere, rules };
    const firstHandled = draft.handled.get(message.fingerprint ?? "");
    if (firstHandled === undefined) news.push(...receiveNew(draft, hearing));
    else if (message.source === "live") receiveAgain(draft, hearing, now - firstHandled);
  }
  return [draft, messages.length > 1 ? news.flatMap((item) => unlessOvertaken(item, draft)) : news];
}

/** A row of October's repeated hour belongs to the first pass if we saw its message then. */
function inItsHour(message: Message, { history, areas }: State): Message {
  const { earlier } = message;
  if (earlier === undefined) return message;
  const isNear = (at: number): boolean => at > earlier - 10 * SECOND && at < earlier + FRESH_FOR;
  const seenThen = message.areas.some(({ key }) =>
    message.type === "alert"
      ? history.some((batch) => isNear(batch.at) && batch.areas.some((area) => area.key === key))
      : Object.entries(areas.get(key)?.seen ?? {}).some(
          ([kind, seen]) => kind.startsWith(message.type) && isNear(seen.last),
        ),
  );
  return seenThen ? { ...message, at: earlier, issuedAt: earlier } : message;
}

/** Gives each named area its outcome, working each distinct record out once. */
function visit(draft: Draft, hearing: Hearing, rule: (record: AreaRecord) => Outcome): Map<string, Outcome> {
  const named = hearing.message.areas.map((area) => area.key);
  const keys = hearing.everywhere ? new Set([...named, ...draft.areas.keys(), ...draft.official.keys()]) : named;
  const inherited = draft.areas.get(EVERYWHERE) ?? BLANK_RECORD;
  const worked = new Map<AreaRecord, Outcome>();
  const outcomeOf = (record: AreaRecord): Outcome => {
    let outcome = worked.get(record);
    if (!outcome) {
      outcome = rule(record);
      worked.set(record, outcome);
      if (outcome.record !== record) draft.wakeAt = Math.min(draft.wakeAt, deadlineOf(outcome.record, hearing.rules));
    }
    return outcome;
  };
  const outcomes = new Map<string, Outcome>();
  for (const key of keys) {
    const record = draft.areas.get(key) ?? inherited;
    const outcome = outcomeOf(record);
    if (outcome.record !== record) draft.areas.set(key, outcome.record);
    outcomes.set(key, outcome);
    const official = draft.official.get(key);
    if (official) draft.official.set(key, outcomeOf(official).record);
  }
  return outcomes;
}

function receiveAgain(draft: Draft, hearing: Hearing, age: number): void {
  if (!draft.window || age > UNCHANGED_EXTENDS_FOR) return;
  const outcomes = visit(draft, hearing, (record) => hearAgain(record, hearing, age));
  if ([...outcomes.values()].some((outcome) => outcome.sightedAt !== undefined)) draft.windowSeenAt = hearing.now;
}

function receiveNew(draft: Draft, hearing: Hearing): News[] {
  const { message, headline, now, rules } = hearing;
  const at = message.at ?? now;
  if (message.fingerprint) draft.handled = withHandled(draft.handled, message.fingerprint, now);
  // Most of the history file is too old to touch a status. An all-clear may end one of any age.
  const matters = now - at < memoryOf(rules) || message.type === "all_clear";
  const outcomes = matters ? visit(draft, hearing, (record) => hear(record, hearing)) : new Map<string, Outcome>();
  const unnamed = matters ? message.areas.filter(({ key }) => !draft.names.has(key)) : [];
  if (unnamed.length > 0)
    draft.names = new Map([...draft.names, ...unnamed.map(({ key, name }) => [key, name] as const)]);

  const touched = new Set<string>();
  let sightedAt = Number.NEGATIVE_INFINITY;
  for (const [key, outcome] of outcomes) {
    if (outcome.isNewsHere) touched.add(key);
    sightedAt = Math.max(sightedAt, outcome.sightedAt ?? sightedAt);
  }
  const areas = message.areas.filter(({ key }) => !outcomes.get(key)?.isVoid);
  const newAreas = areas.filter(({ key }) => outcomes.get(key)?.isNews || (key === EVERYWHERE && touched.size > 0));
  const isNews = newAreas.length > 0;

  if (message.type === "alert" && now - at < rules.historyDepth) {
    draft.history = addToHistory(draft.history, { headline, at, areas }, isNews, rules);
  }
  if (sightedAt + rules.timer > now && (draft.window || areas.length > 0)) {
    const sighted = areas.filter(({ key }) => outcomes.get(key)?.sightedAt !== undefined);
    draft.window = addToWindow(draft.window, { headline, at: now, areas: sighted }, isNews);
    draft.windowSeenAt = Math.max(draft.windowSeenAt, sightedAt);
  }
  return isNews || touched.size > 0 ? [{ headline, at, areas, newAreas, touched }] : [];
}

function withHandled(handled: State["handled"], fingerprint: string, now: number): State["handled"] {
  const next = new Map(handled).set(fingerprint, now);
  if (next.size > MAX_HANDLED) next.delete(next.keys().next().value ?? "");
  return next;
}

/** A row is not announced where a later one of the same reply has undone it. */
function unlessOvertaken(news: News, { areas }: State): News[] {
  const { type } = news.headline;
  const threats = coveredBy(news.headline);
  const holds = (key: string): boolean => {
    const tracks = areas.get(key)?.tracks ?? {};
    if (type === "all_clear") return threats.every((threat) => tracks[threat]?.phase !== "alert");
    return type === "notice" || Object.values(tracks).some(({ phase }) => phase === "alert" || phase === type);
  };
  const kept = (list: readonly AreaRef[]): AreaRef[] => list.filter(({ key }) => holds(key));
  const touched = new Set([...news.touched].filter(holds));
  const newAreas = kept(news.newAreas);
  return newAreas.length > 0 ? [{ ...news, areas: kept(news.areas), newAreas, touched }] : [];
}
