import type { Coverage, Watched } from "./coverage.ts";

/** What a place began and ceased to watch, by name. */
export interface CoverageChange {
  place: string;
  added: string[];
  removed: string[];
}

interface NamedCoverage {
  name: string;
  coverage: Coverage;
}

const keyOf = ({ area, keys }: Watched): string | undefined => area?.key ?? keys[0];

/** Compared by key, so that a new spelling of the same name is no change. */
function onlyIn(one: Coverage, other: Coverage): string[] {
  const otherKeys = new Set(other.watched.map(keyOf));
  return one.watched.filter((watched) => !otherKeys.has(keyOf(watched))).map(({ name }) => name);
}

export function coverageChanges(before: readonly NamedCoverage[], after: readonly NamedCoverage[]): CoverageChange[] {
  return after.flatMap(({ name, coverage }) => {
    const old = before.find((place) => place.name === name)?.coverage;
    if (!old) return [];
    const change = { place: name, added: onlyIn(coverage, old), removed: onlyIn(old, coverage) };
    return change.added.length + change.removed.length > 0 ? [change] : [];
  });
}
