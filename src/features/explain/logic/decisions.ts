import { EVERYWHERE } from "../../../areas/spelling.ts";
import type { Place } from "../../../engine/place.ts";
import type { Ruling } from "../../../engine/receive.ts";
import type { Decision } from "../../../engine/rules/index.ts";

/** What was decided for a place's areas, by key. The whole country's name stands for those that have no decision of their own. */
export function decisionsFor({ coverage }: Place, { decisions }: Ruling): [key: string, Decision][] {
  const own = [...decisions].filter(([key]) => coverage.has(key));
  const country = own.length < coverage.watched.length ? decisions.get(EVERYWHERE) : undefined;
  return country ? [...own, [EVERYWHERE, country]] : own;
}
