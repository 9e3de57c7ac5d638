import { SECOND } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { Timings } from "../../engine/state.ts";
import type { TestPhase, TestRun } from "../../engine/test-run.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { Alarm } from "./logic/alarm.ts";
import { Dispatcher } from "./logic/dispatcher.ts";
import { rehearse } from "./logic/rehearsal.ts";

/** Time for a siren's tone and its sentence. */
const ALL_CLEAR_AFTER = 15 * SECOND;
const OVER_AFTER = 12 * SECOND;

/** A siren and its all-clear on one alarm alone. No sensor changes and no event is fired. */
export class SoloTest {
  readonly alarm: Alarm;
  readonly dispatcher = new Dispatcher();
  private readonly place: Place;
  private run: TestRun | undefined;
  private nextAt = 0;

  constructor(
    alarm: Alarm,
    place: Place,
    private readonly timings: Timings,
  ) {
    this.alarm = { ...alarm, tests: true, threats: undefined };
    // The siren is of a threat that the alarm rings for.
    this.place = { ...place, threats: alarm.threats?.length ? alarm.threats : place.threats };
  }

  /** Plays the phase that is due. Gives the test's own snapshot, or undefined once it is over. */
  advance(real: Snapshot): Snapshot | undefined {
    const snapshot = { ...real, isTest: true, places: [this.place], shown: this.run?.state ?? real.shown };
    if (real.now < this.nextAt) return snapshot;
    if (this.run?.phase === "all_clear") return undefined;
    return this.run ? this.play(snapshot, "all_clear", OVER_AFTER) : this.play(snapshot, "alert", ALL_CLEAR_AFTER);
  }

  /** Whether the words of this phase still hold. */
  isIn(phase: string): boolean {
    return this.run?.phase === phase;
  }

  private play(snapshot: Snapshot, phase: TestPhase, lasts: number): Snapshot {
    const [run, frame] = rehearse(snapshot, this.timings, this.place, phase, this.run);
    this.run = run;
    this.nextAt = snapshot.now + lasts;
    this.dispatcher.hear(frame);
    return frame.snapshot;
  }
}
