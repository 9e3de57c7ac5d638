import type { AreaRef } from "../areas/area.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { areaOf, isInForce } from "./area-state.ts";
import { unlessUndone } from "./batches.ts";
import { withDismissal, withoutForgottenDismissals, withoutOverruledDismissals } from "./dismissal.ts";
import type { TimedMessage } from "./issued.ts";
import { afterClearing, afterLapses, nextChangeOf } from "./lapse.ts";
import { type IsListed, withinLimits } from "./limits.ts";
import { hasStatusInForce } from "./queries.ts";
import { type News, type Ruling, receive } from "./receive.ts";
import { type AreaState, QUIET_AREA, type State, type Timings, type Window } from "./state.ts";

export type Input =
  | { kind: "messages"; messages: readonly TimedMessage[] }
  /** `answeredAt` is when any source last answered well. */
  | { kind: "tick"; answeredAt: number; isListed: IsListed }
  | { kind: "clear"; areas: readonly AreaRef[] }
  | { kind: "dismiss"; place: string; keys: readonly string[] };

export interface Step {
  state: State;
  news: readonly News[];
  rulings?: readonly Ruling[];
  /** The window, if it has just closed. */
  closed?: Window;
}

/** The whole engine. A tick that changes nothing gives back the same state object. */
export function step(state: State, input: Input, now: number, timings: Timings): Step {
  if (input.kind === "tick") return tick(withinLimits(state, input.isListed), input.answeredAt, now, timings);
  if (input.kind === "clear") return { state: clear(state, input.areas, now), news: [] };
  if (input.kind === "dismiss")
    return { state: withDismissal(state, { place: input.place, keys: input.keys, at: now }), news: [] };
  const received = receive(state, input.messages, now, timings);
  received.state = withoutOverruledDismissals(received.state, received.rulings);
  if (input.messages.length === 1) return received;
  return { ...received, news: received.news.flatMap((news) => unlessUndone(news, received.state)) };
}

function tick(before: State, answeredAt: number, now: number, timings: Timings): Step {
  let state = now >= before.wakeAt ? withoutForgottenDismissals(lapseAreas(before, now, timings)) : before;
  const isKept = ({ at }: { at: number }): boolean => now < at + timings.historyDepth;
  if (state.history[0] && !isKept(state.history[0])) state = { ...state, history: state.history.filter(isKept) };

  const closed = state.window;
  const due = state.windowSeenAt + timings.timer;
  if (!closed || now < due) return { state, news: [] };
  // Silence from a feed that is down is not calm.
  if (answeredAt < due && hasStatusInForce(state)) return { state, news: [] };
  return { state: { ...state, window: undefined, previous: closed }, news: [], closed };
}

function lapseAreas(state: State, now: number, timings: Timings): State {
  // If my area were forgotten after its own all-clear while the whole country's alert stands, it would inherit that.
  const mayForget = !isInForce(state.areas.get(EVERYWHERE) ?? QUIET_AREA);
  const distinct = new Set([...state.areas.values(), ...state.official.values()]);
  const lapsed = new Map<AreaState, AreaState>();
  let wakeAt = Number.POSITIVE_INFINITY;
  for (const area of distinct) {
    const next = afterLapses(mayForget ? area : { ...area, updatedAt: now }, now, timings);
    if (!next) continue;
    lapsed.set(area, next);
    wakeAt = Math.min(wakeAt, nextChangeOf(next, timings));
  }
  const kept = (before: State["areas"]): State["areas"] => {
    const after = new Map<string, AreaState>();
    for (const [key, area] of before) {
      const next = lapsed.get(area);
      if (next) after.set(key, next);
    }
    return after;
  };
  const [areas, official] = [kept(state.areas), kept(state.official)];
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
    const area = areaOf({ areas }, key);
    if (!isInForce(area)) continue;
    areas.set(key, afterClearing(area, now));
    official.set(key, official.get(key) ?? area);
    names.set(key, names.get(key) ?? name);
  }
  return { ...state, areas, official, names, wakeAt: now };
}
