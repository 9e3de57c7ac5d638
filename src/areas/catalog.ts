import { cleanLine } from "../base/text.ts";
import { type Area, type AreaRef, type BundledList, currentOf, type OfficialList } from "./area.ts";
import { type MergedAreas, mergeLists } from "./merge.ts";
import { EVERYWHERE, fold, partsOf } from "./spelling.ts";

const WHOLE_COUNTRY = new Set(["ברחבי הארץ", "כל הארץ", "רחבי הארץ", "בכל הארץ", "בכל רחבי הארץ"].map(fold));
const UNKNOWN_DISTRICT = "ישראל";
const MAX_CACHED_NAMES = 5000;

/** Every area that some list knows. It never changes: a newer list makes a new catalog. */
export class Catalog {
  readonly areas: readonly Area[];
  private readonly merged: MergedAreas;
  private readonly refs = new Map<string, AreaRef>();

  constructor(bundled: BundledList, official?: OfficialList) {
    this.merged = mergeLists(bundled, official);
    for (const key of WHOLE_COUNTRY) this.merged.byKey.delete(key);
    this.areas = [...this.merged.byKey.values()];
    // Done now, so that a barrage finds its names ready.
    for (const area of this.areas) this.refs.set(area.name, { name: area.name, key: keyAfterRename(area) });
  }

  /** Works for any name, known or not. */
  ref(spelt: string): AreaRef {
    let ref = this.refs.get(spelt);
    if (!ref) {
      const name = cleanLine(spelt);
      const folded = fold(name).replace(EVERYWHERE, "∗");
      const area = this.byKey(folded);
      ref = { name, key: WHOLE_COUNTRY.has(folded) ? EVERYWHERE : area ? keyAfterRename(area) : folded };
      if (this.refs.size < MAX_CACHED_NAMES && spelt.length < 100) this.refs.set(spelt, ref);
    }
    return ref;
  }

  byKey(key: string): Area | undefined {
    return this.merged.byKey.get(key);
  }

  /** Today's areas under an id. */
  byId(id: number): Area[] {
    const area = this.merged.byId.get(id);
    return area ? currentOf(area) : [];
  }

  /** The area of that key; for one too new for any list, a part of it or another area of its town. */
  closest(key: string): Area | undefined {
    const known = this.byKey(key) ?? partsOf(key).flatMap((part) => this.byKey(part) ?? [])[0];
    const town = known ? "" : key.slice(0, key.indexOf("-") + 1);
    return town ? (this.byKey(town.slice(0, -1)) ?? this.areas.find((area) => area.key.startsWith(town))) : known;
  }

  districtOf(key: string): string {
    return this.closest(key)?.district || UNKNOWN_DISTRICT;
  }
}

/** Both names of a renamed area are one area. The villages of a merged one were alerted apart, so they stay apart. */
function keyAfterRename(area: Area): string {
  const [next, ...others] = area.successors;
  return next && others.length === 0 && next.predecessors.length === 1 && partsOf(next.key).length === 0
    ? keyAfterRename(next)
    : area.key;
}
