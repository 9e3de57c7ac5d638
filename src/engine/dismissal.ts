import { EVERYWHERE } from "../areas/spelling.ts";
import { entriesOf } from "../base/collections.ts";
import { end, withSensorOff } from "./area-state.ts";
import type { Ruling } from "./receive.ts";
import type { AreaState, Dismissal, State } from "./state.ts";

function covers({ keys }: Dismissal, key: string): boolean {
  return keys.includes(key) || keys.includes(EVERYWHERE);
}

/** An area as one place sees it, after that place dismissed its alert. Whatever was heard later still shows. */
export function afterDismissal(area: AreaState, key: string, dismissal: Dismissal | undefined): AreaState {
  if (!dismissal || !covers(dismissal, key)) return area;
  const { at } = dismissal;
  const standing = entriesOf(area.active).filter(([, { heardAt }]) => heardAt <= at);
  // It has lapsed for the other places since. Here it had ended already.
  const lapsed = entriesOf(area.endings).filter(
    ([, ending]) => ending.reason === "expired" && ending.at > at && ending.lastIssued <= at,
  );
  return [...standing, ...lapsed].reduce(
    (next, [concern]) => withSensorOff(end(next, concern, "cleared", at), concern),
    area,
  );
}

/** To the other places these are no new siren. A place that has dismissed the alert must hear of them. */
function soundsAgain({ at, decisions }: Ruling, dismissal: Dismissal): boolean {
  if (at <= dismissal.at) return false;
  return [...decisions].some(
    ([key, { rule }]) => (rule === "repeatedSiren" || rule === "stayRenews") && covers(dismissal, key),
  );
}

function keepDismissals(state: State, isKept: (dismissal: Dismissal) => boolean): State {
  if (!state.dismissals || state.dismissals.every(isKept)) return state;
  return { ...state, dismissals: state.dismissals.filter(isKept) };
}

export function withoutOverruledDismissals(state: State, rulings: readonly Ruling[]): State {
  return keepDismissals(state, (dismissal) => !rulings.some((ruling) => soundsAgain(ruling, dismissal)));
}

export function withoutForgottenDismissals(state: State): State {
  return keepDismissals(state, ({ keys }) => keys.some((key) => state.areas.has(key)));
}

export function withDismissal(state: State, dismissal: Dismissal): State {
  const others = state.dismissals?.filter(({ place }) => place !== dismissal.place) ?? [];
  return { ...state, dismissals: [...others, dismissal] };
}
