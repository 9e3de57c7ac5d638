/** Core answers "ok" for a push that the relay refused, and only logs it. This reads that log. */

import type { Phone } from "./household.ts";

/** An entry of `system_log/list`. Repeats from one line of code are folded into one, with its last five messages. */
export interface LogEntry {
  name: string;
  source: unknown;
  count: number;
  message: string[];
}

const LOGGER = "homeassistant.components.mobile_app.notify";

/** The messages that may have been logged between two listings, and those that surely were. */
function loggedBetween(before: readonly LogEntry[], after: readonly LogEntry[]): { sure: string[]; maybe: string[] } {
  const grown = after
    .filter(({ name }) => name === LOGGER)
    .map(({ name, source, count, message }) => {
      const old = before.find((entry) => entry.name === name && String(entry.source) === String(source));
      const added = count - (old?.count ?? 0);
      const fresh = message.filter((line) => !old?.message.includes(line));
      if (added <= 0) return { sure: [], maybe: [] };
      return message.length === 1
        ? { sure: message, maybe: [] }
        : { sure: fresh, maybe: added > fresh.length ? message : [] };
    });
  return { sure: grown.flatMap(({ sure }) => sure), maybe: grown.flatMap(({ maybe }) => maybe) };
}

/**
 * How a push went. `phone` is undefined for a group. `wasAlone` if we pushed to no other phone meanwhile, so that a
 * folded entry which names the phone can only have grown by it.
 */
export function verdictOf(
  [before, after]: [readonly LogEntry[], readonly LogEntry[]],
  phone: Phone | undefined,
  phones: readonly Phone[],
  wasAlone: boolean,
): { reply: "ok" | "unclear" } | { reply: "failed"; error: string } {
  const { sure, maybe } = loggedBetween(before, after);
  const names = (line: string, { appName }: Phone): boolean => line.endsWith(` to ${appName}`);
  const error = phone && [...sure, ...(wasAlone ? maybe : [])].find((line) => names(line, phone));
  if (error) return { reply: "failed", error };
  const isAnothers = (line: string): boolean =>
    phone !== undefined && !names(line, phone) && phones.some((other) => names(line, other));
  return { reply: [...sure, ...maybe].every(isAnothers) ? "ok" : "unclear" };
}
