/** Everything must be up for this long to owe a siren: one poll of the history file, and some. */
export const NEEDS = 15;

export const label = ({ place, at }) => `p${place}@${at.toFixed(0)}`;

/** The end of the first stretch of this length after `from` in which these parts were all up. */
export function upBy(outages, from, parts, length = NEEDS) {
  const blocking = outages.find(
    (outage) => parts.includes(outage.part) && outage.from < from + length && outage.to > from,
  );
  return blocking ? upBy(outages, blocking.to, parts, length) : from + length;
}
