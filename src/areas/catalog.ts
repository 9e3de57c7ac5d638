import { cleanLine } from "../base/text.ts";
import { type Area, type AreaRef, type BundledList, currentOf, type OfficialList } from "./area.ts";
import { type AreaIndex, mergeLists } from "./merge.ts";
import type { Outlines, Rings } from "./outlines.ts";
import { EVERYWHERE, fold, meansWholeCountry, partsOf, wholesOf } from "./spelling.ts";

const UNKNOWN_DISTRICT = "ישראל";
const MAX_CACHED_NAMES = 5000;
/** Tzofar cuts `אשדוד -יא,יב,טו,יז,מרינה,סיטי` to a key of 27 characters. A short name is never taken for a cut one. */
const MIN_CUT_LENGTH = 26;
const NO_RING = new Int32Array();

/** Every area that some list knows. It never changes: a newer list or newer shapes make a new catalog. */
export class Catalog {
  readonly areas: readonly Area[];
  private readonly index: AreaIndex;
  private readonly longNamed: readonly Area[];
  private readonly refs = new Map<string, AreaRef>();

  constructor(
    bundled: BundledList,
    official?: OfficialList,
    /** From `shapes_url`. They take the place of the bundled outlines of the same ids. */
    readonly downloadedShapes?: Rings,
    /** Tells one set of downloaded shapes and names from another, for the browser's cache. */
    readonly shapesVersion?: string,
  ) {
    this.index = mergeLists(bundled, official, downloadedShapes);
    this.areas = [...this.index.byKey.values()];
    this.longNamed = this.areas.filter((area) => area.key.length > MIN_CUT_LENGTH);
    // Filled now, so that a barrage of 900 areas does not have to fold each name.
    for (const area of this.areas) this.refs.set(area.name, { name: area.name, key: keyAfterRename(area) });
  }

  /** The name to show and the key to compare, for any name, known or not. */
  ref(spelling: string): AreaRef {
    const cached = this.refs.get(spelling);
    if (cached) return cached;
    const ref = this.makeRef(cleanLine(spelling));
    if (this.refs.size < MAX_CACHED_NAMES && spelling.length < 100) this.refs.set(spelling, ref);
    return ref;
  }

  byKey(key: string): Area | undefined {
    return this.index.byKey.get(key);
  }

  /** The area that has this Hebrew name, in any spelling. */
  bySpelling(name: string): Area | undefined {
    const key = fold(name);
    return this.byKey(key) ?? this.byCutKey(key);
  }

  /** Today's areas under an id. */
  byId(id: number): Area[] {
    const area = this.index.byId.get(id);
    return area ? currentOf(area) : [];
  }

  /** The area of that key. For one too new for any list: a village that it merges, or another area of its town. */
  closest(key: string): Area | undefined {
    const known = this.byKey(key);
    if (known) return known;
    const wholes = wholesOf(key);
    const [related] = [...partsOf(key), ...wholes.toReversed()].flatMap((other) => this.byKey(other) ?? []);
    if (related || !wholes[0]) return related;
    const townPrefix = `${wholes[0]}-`;
    return this.areas.find((area) => area.key.startsWith(townPrefix));
  }

  districtOf(key: string): string {
    return this.closest(key)?.district || UNKNOWN_DISTRICT;
  }

  /** The newest outline under one of `Area.shapes`. */
  ring(id: number, bundled: Outlines): Int32Array {
    return this.downloadedShapes?.get(id) ?? bundled.areas.get(id) ?? NO_RING;
  }

  private makeRef(name: string): AreaRef {
    // A literal `*` in the feed must not pass for the whole country.
    const key = fold(name).replace(EVERYWHERE, "∗");
    if (meansWholeCountry(key)) return { name, key: EVERYWHERE };
    const area = this.byKey(key);
    if (area) return { name, key: keyAfterRename(area) };
    const completed = this.byCutKey(key);
    return completed ? { name: completed.name, key: keyAfterRename(completed) } : { name, key };
  }

  private byCutKey(key: string): Area | undefined {
    if (key.length < MIN_CUT_LENGTH) return undefined;
    const candidates = this.longNamed.filter((area) => area.key.startsWith(key));
    return candidates.length === 1 ? candidates[0] : undefined;
  }
}

/** Both names of a renamed area share one key. The villages of a merged area were alerted apart, so each keeps its own. */
function keyAfterRename(area: Area): string {
  const [next, ...others] = area.successors;
  if (!next || others.length > 0) return area.key;
  const isMerge = next.predecessors.length > 1 || partsOf(next.key).length > 0;
  return isMerge ? area.key : keyAfterRename(next);
}
