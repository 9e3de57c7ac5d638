import type { Message } from "../alerts/message.ts";
import type { AreaRef } from "../areas/area.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { aged, deadlineOf, dismissed, isInForce } from "./ageing.ts";
import { type News, receive } from "./receive.ts";
import { type AreaRecord, BLANK_RECORD, type Rules, type State, type Window } from "./state.ts";

export type Input =
  | { kind: "messages"; messages: readonly Message[] }
  /** `answeredAt` is when any source last answered well. */
  | { kind: "tick"; answeredAt: number }
  | { kind: "clear"; areas: readonly AreaRef[] };

export interface Step {
  state: State;
  news: readonly News[];
  closed?: Window;
}

/** The whole engine. A tick that changes nothing gives back the same state object. */
export function step(state: State, input: Input, now: number, rules: Rules): Step {
  if (input.kind === "tick") return tick(state, input.answeredAt, now, rules);
  if (input.kind === "clear") return { state: clear(state, input.areas, now), news: [] };
  const [next, news] = receive(state, input.messages, now, rules);
  return { state: next, news };
}

/** When a tick will next change something, if a source answers. */
export function nextDeadline(state: State, rules: Rules): number {
  const never = Number.POSITIVE_INFINITY;
  const closing = state.window ? state.windowSeenAt + rules.timer : never;
  return Math.min(state.wakeAt, closing, (state.history[0]?.at ?? never) + rules.historyDepth);
}

export function hasStatusInForce(state: State): boolean {
  return [...new Set(state.areas.values())].some(isInForce);
}

function tick(before: State, answeredAt: number, now: number, rules: Rules): Step {
  let state = now >= before.wakeAt ? ageAreas(before, now, rules) : before;
  const isKept = ({ at }: { at: number }): boolean => now < at + rules.historyDepth;
  if (state.history[0] && !isKept(state.history[0])) state = { ...state, history: state.history.filter(isKept) };

  const closed = state.window;
  const due = state.windowSeenAt + rules.timer;
  // Silence from a feed that is down is not calm.
  if (!closed || now < due || (answeredAt < due && hasStatusInForce(state))) return { state, news: [] };
  return { state: { ...state, window: undefined, previous: closed }, news: [], closed };
}

function ageAreas(state: State, now: number, rules: Rules): State {
  // An area that was forgotten while the whole country's alert stands would inherit it again.
  const mayForget = !isInForce(state.areas.get(EVERYWHERE) ?? BLANK_RECORD);
  const age = (record: AreaRecord): AreaRecord | undefined =>
    aged(mayForget ? record : { ...record, touchedAt: now }, now, rules);
  const distinct = new Set([...state.areas.values(), ...state.official.values()]);
  const records = new Map([...distinct].map((record) => [record, age(record)]));
  const kept = (before: State["areas"]): State["areas"] => {
    const after = new Map<string, AreaRecord>();
    for (const [key, old] of before) {
      const record = records.get(old);
      if (record) after.set(key, record);
    }
    return after;
  };
  const [areas, official] = [kept(state.areas), kept(state.official)];
  let wakeAt = Number.POSITIVE_INFINITY;
  for (const record of records.values()) if (record) wakeAt = Math.min(wakeAt, deadlineOf(record, rules));
  const names =
    state.names.size > areas.size
      ? new Map([...state.names].filter(([key]) => areas.has(key) || official.has(key)))
      : state.names;
  return { ...state, areas, official, names, wakeAt };
}

function clear(state: State, cleared: readonly AreaRef[], now: number): State {
  const areas = new Map(state.areas);
  const official = new Map(state.official);
  const names = new Map(state.names);
  for (const { key, name } of cleared) {
    const record = areas.get(key) ?? areas.get(EVERYWHERE) ?? BLANK_RECORD;
    if (!isInForce(record)) continue;
    areas.set(key, dismissed(record, now));
    official.set(key, official.get(key) ?? record);
    names.set(key, names.get(key) ?? name);
  }
  return { ...state, areas, official, names, wakeAt: now };
}
