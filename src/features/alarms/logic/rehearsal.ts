import { unique } from "../../../base/collections.ts";
import { follows, type Place } from "../../../engine/place.ts";
import type { Timings } from "../../../engine/state.ts";
import { playTest, type TestPhase, type TestRun } from "../../../engine/test-run.ts";
import { cityEventsFor } from "../../../status/city-events.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Update } from "../../../status/update.ts";
import type { Alarm } from "./alarm.ts";
import { cuesOf } from "./cues.ts";
import { textsOf } from "./texts.ts";

/** Plays a phase for one place on a state of its own, which no sensor shows. It is of the place's first threat. */
export function rehearse(
  snapshot: Snapshot,
  timings: Timings,
  place: Place,
  phase: TestPhase,
  running?: TestRun,
): [TestRun, Update] {
  const [run, { news }] = playTest(
    running,
    { phase, place, catalog: snapshot.catalog, now: snapshot.now, offset: snapshot.offset },
    timings,
  );
  const played = { ...snapshot, shown: run.state, places: [place] };
  return [run, { snapshot: played, news, cityEvents: news.flatMap((item) => cityEventsFor(played, item)) }];
}

const USUAL = [
  ["rockets", "alert"],
  ["rockets", "pre_alert"],
  ["rockets", "all_clear"],
  ["aircraft", "alert"],
  ["infiltration", "alert"],
] as const;

/** What an alarm's speakers are most likely to say, so that the voice can be asked ahead of time. */
export function usualSentences(snapshot: Snapshot, timings: Timings, place: Place, alarm: Alarm): string[] {
  const cues = USUAL.filter(([threat]) => follows(place, threat) && follows(alarm, threat)).flatMap(
    ([threat, phase]) => {
      const [, update] = rehearse({ ...snapshot, isTest: false }, timings, { ...place, threats: [threat] }, phase);
      return cuesOf(update, undefined).map(({ kind, event }) => textsOf(update.snapshot, kind, event));
    },
  );
  return unique(cues.flatMap(({ message, repeated }) => [message, repeated ?? message]));
}
