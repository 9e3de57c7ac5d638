import { unique } from "../../base/collections.ts";
import { follows, type Place } from "../../engine/place.ts";
import type { Timings } from "../../engine/state.ts";
import { playTest, type TestPhase, type TestRun, testAreas } from "../../engine/test-run.ts";
import { cityEventsFor } from "../events/city-events.ts";
import type { Frame } from "../frame.ts";
import type { Scene } from "../scene.ts";
import type { Alarm } from "./alarm.ts";
import { cuesOf } from "./cues.ts";
import { textsOf } from "./texts.ts";

/** Plays a phase for one place on a state of its own, which no sensor shows. It is of the place's first threat. */
export function rehearse(
  scene: Scene,
  timings: Timings,
  place: Place,
  phase: TestPhase,
  running?: TestRun,
): [TestRun, Frame] {
  const areas = testAreas(place, scene.catalog);
  const [run, { news }] = playTest(running, { phase, place, areas, now: scene.now, offset: scene.offset }, timings);
  const played = { ...scene, shown: run.state, places: [place] };
  return [run, { scene: played, entities: [], news, cityEvents: news.flatMap((item) => cityEventsFor(played, item)) }];
}

const USUAL = [
  ["rockets", "alert"],
  ["rockets", "pre_alert"],
  ["rockets", "all_clear"],
  ["aircraft", "alert"],
  ["infiltration", "alert"],
] as const;

/** What an alarm's speakers are most likely to say, so that the voice can be asked ahead of time. */
export function usualSentences(scene: Scene, timings: Timings, place: Place, alarm: Alarm): string[] {
  const cues = USUAL.filter(([threat]) => follows(place, threat) && follows(alarm, threat)).flatMap(
    ([threat, phase]) => {
      const [, frame] = rehearse({ ...scene, isTest: false }, timings, { ...place, threats: [threat] }, phase);
      return cuesOf(frame, undefined).map(({ kind, event }) => textsOf(frame.scene, kind, event));
    },
  );
  return unique(cues.flatMap(({ message, repeated }) => [message, repeated ?? message]));
}
