import type { Origin } from "../../../alerts/meaning.ts";
import { SECOND } from "../../../base/time.ts";
import type { Ruling } from "../../../engine/receive.ts";

/** How far another source's time for one siren was seen to lie before and after the first source's. */
const SAME_SIREN = { before: 100 * SECOND, after: 40 * SECOND };

interface Siren {
  at: number;
  /** The time that each source gave it. A source that gives a second time speaks of a second siren. */
  times: Partial<Record<Origin, number>>;
}

/** The sirens that a summary has mentioned, so that three sources' words for one siren make one line. */
export class KnownSirens {
  private readonly sirens = new Map<string, Siren[]>();

  add(area: string, { headline, at }: Ruling): void {
    const key = `${area} ${headline.threat}`;
    this.sirens.set(key, [...(this.sirens.get(key) ?? []), { at, times: { [headline.source]: at } }]);
  }

  /** True if the message is of a siren that was added, which then keeps this source's time too. */
  match(area: string, { headline: { threat, source }, at }: Ruling): boolean {
    const [nearest] = (this.sirens.get(`${area} ${threat}`) ?? [])
      .filter((siren) => at >= siren.at - SAME_SIREN.before && at <= siren.at + SAME_SIREN.after)
      .filter(({ times }) => (times[source] ?? at) === at)
      .sort((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at));
    if (nearest) nearest.times[source] = at;
    return nearest !== undefined;
  }
}
