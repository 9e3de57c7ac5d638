import type { State, Window, WindowEntry } from "./state.ts";

/** The lists have about 1,600 names, and the real feed has used about 150 that the bundled one lacks. */
const MAX_AREAS = 4000;
const UNLISTED_KEPT = 1000;
/** A window gets an entry for each message with new areas or a new title. The longest on record has about 200. */
const MAX_WINDOW_ENTRIES = 3000;
/** The heaviest day on record had 14,000 sirens in about 700 messages. */
const MAX_HISTORY = { sirens: 200_000, batches: 20_000 };

/** Whether some list has the area, or one of my places watches it. Such an area is never forgotten early. */
export type IsListed = (key: string) => boolean;

function keeping(entries: readonly WindowEntry[], isKept: (key: string) => boolean): WindowEntry[] {
  return entries
    .map((entry) => ({ ...entry, areas: entry.areas.filter(({ key }) => isKept(key)) }))
    .filter(({ areas }) => areas.length > 0);
}

function withoutOldestUnlisted(state: State, isListed: IsListed): State {
  if (state.areas.size <= MAX_AREAS) return state;
  const forgotten = new Set([...state.areas.keys()].filter((key) => !isListed(key)).slice(0, -UNLISTED_KEPT));
  if (forgotten.size === 0) return state;
  const isKept = (key: string): boolean => !forgotten.has(key);
  const rest = <T>(byKey: ReadonlyMap<string, T>): Map<string, T> => new Map([...byKey].filter(([key]) => isKept(key)));
  return {
    ...state,
    areas: rest(state.areas),
    names: rest(state.names),
    window: state.window && { ...state.window, entries: keeping(state.window.entries, isKept) },
    history: keeping(state.history, isKept),
  };
}

/** Each area stays, under its newest title alone. */
function withoutOldTitles(window: Window): Window {
  const seen = new Set<string>();
  const isFirstSeen = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return { ...window, entries: keeping(window.entries.toReversed(), isFirstSeen).reverse() };
}

function withoutOldestHistory(state: State): State {
  const sirens = state.history.reduce((sum, { areas }) => sum + areas.length, 0);
  if (sirens <= MAX_HISTORY.sirens && state.history.length <= MAX_HISTORY.batches) return state;
  return { ...state, history: state.history.slice(Math.ceil(state.history.length / 10)) };
}

/**
 * Keeps the state small when a broken feed makes up new names or titles without end. Otherwise each message would
 * take longer than the one before. Every message has been announced whole by the time this runs.
 */
export function withinLimits(before: State, isListed: IsListed): State {
  const state = withoutOldestHistory(withoutOldestUnlisted(before, isListed));
  const { window } = state;
  if (!window || window.entries.length <= MAX_WINDOW_ENTRIES) return state;
  const shorter = withoutOldTitles(window);
  return shorter.entries.length < window.entries.length ? { ...state, window: shorter } : state;
}
