import { SECOND } from "../../../base/time.ts";
import { type Place, placeOf } from "../../../engine/place.ts";
import type { Timings } from "../../../engine/state.ts";
import { playTest, type TestPhase, type TestRun } from "../../../engine/test-run.ts";
import { cityEventsFor } from "../../../status/city-events.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Alarm } from "./alarm.ts";
import { alarmEventsOf } from "./events.ts";
import { devicesOf, type Household } from "./household.ts";
import type { AlarmEvent } from "./state.ts";

/** Time for one round of a siren's clip. */
const PHASE_LASTS = 15 * SECOND;

/** Plays a phase on a state of its own, which no sensor shows. */
function play(
  real: Snapshot,
  timings: Timings,
  place: Place,
  phase: TestPhase,
  running?: TestRun,
): [TestRun, AlarmEvent[]] {
  const { now, offset, catalog } = real;
  const [run, { news }] = playTest(running, { phase, place, catalog, now, offset }, timings);
  const snapshot = { ...real, isTest: true, shown: run.state, places: [place] };
  const cityEvents = news.flatMap((item) => cityEventsFor(snapshot, item));
  return [run, alarmEventsOf({ snapshot, news, cityEvents }, undefined)];
}

/** A siren and its all-clear, on one alarm alone. Empty if there is no such place. */
export function deviceTestEvents(snapshot: Snapshot, timings: Timings, alarm: Alarm): AlarmEvent[] {
  const own = placeOf(alarm, snapshot.places);
  if (!own) return [];
  // The siren is of a threat that the alarm rings for.
  const place = { ...own, threats: alarm.threats?.length ? alarm.threats : own.threats };
  const [run, sirens] = play(snapshot, timings, place, "alert");
  const [, ends] = play({ ...snapshot, now: snapshot.now + PHASE_LASTS }, timings, place, "all_clear", run);
  const testOf = { ...alarm, hasConditions: false };
  return [...sirens, ...ends].map((heard) => ({
    ...heard,
    testOf,
    isUnderAlert: true,
    until: heard.heardAt + PHASE_LASTS,
  }));
}

/** The alarm with only these of its devices. Undefined if it has none of them. */
export function withOnly(
  alarm: Alarm,
  ids: readonly string[],
  household: Pick<Household, "phones">,
): Alarm | undefined {
  const own = devicesOf(alarm, household).filter(({ id, kind }) => kind !== "voice" && ids.includes(id));
  const of = (kind: string): string[] => own.flatMap((device) => (device.kind === kind ? device.id : []));
  const lists = {
    phones: of("phone"),
    phoneDevices: [],
    speakers: of("speaker"),
    lights: of("light"),
    sirens: of("siren"),
  };
  return own.length > 0 ? { ...alarm, ...lists } : undefined;
}
