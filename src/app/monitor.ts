import { TEST_MARK } from "../alerts/categories.ts";
import type { Message } from "../alerts/message.ts";
import type { Catalog } from "../areas/catalog.ts";
import { EVERYWHERE } from "../areas/spelling.ts";
import { guard, type Log } from "../base/log.ts";
import { inBatches } from "../engine/batches.ts";
import { type TimedMessage, timed } from "../engine/issued.ts";
import type { Place } from "../engine/place.ts";
import { isAnyRaised, isRaised, statusOf } from "../engine/place-status.ts";
import { isHandled } from "../engine/receive.ts";
import { resolveRepeatedHour } from "../engine/repeated-hour.ts";
import type { State, Timings } from "../engine/state.ts";
import { type Input, type Step, step } from "../engine/step.ts";
import type { TestRun } from "../engine/test-run.ts";
import type { HealthReport } from "../sources/health-report.ts";
import { arrivalEvents, cityEventsFor, endEvents, withRevivals } from "../status/city-events.ts";
import type { CityEvent } from "../status/contract.ts";
import type { Display, Snapshot } from "../status/snapshot.ts";
import type { Update } from "../status/update.ts";

/** The snapshot's facts that do not come from the engine. */
export interface SnapshotInputs {
  catalog: Catalog;
  /** Home first. */
  places: readonly Place[];
  health: HealthReport;
  stopped: boolean;
  unconfirmedUpTo?: number;
}

export interface MonitorDeps {
  timings: Timings;
  display: Display;
  clock: { now(): number; offset: number };
  log: Log;
  /** For the demo. */
  marksAllAsTest?: boolean;
  emit(update: Update): void;
}

const ENDINGS = { messages: undefined, tick: "expired", clear: "cleared", dismiss: "cleared" } as const;

/** Holds the engine's state, feeds it, and turns each change into an update. It has no timers, so `replay` runs it as it is. */
export class Monitor {
  testRun: TestRun | undefined;
  /** Its report outlasts the test. */
  lastTest: Snapshot["lastTest"];
  private answeredAt = Number.NEGATIVE_INFINITY;
  private shownOffset: number | undefined;

  constructor(
    readonly deps: MonitorDeps,
    public state: State,
    private inputs: SnapshotInputs,
  ) {}

  get snapshot(): Snapshot {
    const { display, clock, marksAllAsTest = false } = this.deps;
    return {
      ...this.inputs,
      display,
      home: this.inputs.places[0] as Place,
      real: this.state,
      shown: this.testRun?.state ?? this.state,
      isTest: marksAllAsTest || this.testRun !== undefined,
      lastTest: this.lastTest,
      now: clock.now(),
      offset: clock.offset,
    };
  }

  /** The real window is open, or a place's real status stands. */
  isActive(state = this.state): boolean {
    return state.window !== undefined || isAnyRaised(state, this.inputs.places);
  }

  /** Takes the messages of a good reply. An idle reply has none, and still shows that a source answers. */
  onMessages(given: readonly Message[]): void {
    const now = this.deps.clock.now();
    const messages = given.map((message) => this.onEngineClock(message, now));
    const again = messages.filter((message) => isHandled(this.state, message));
    // A payload that is still up holds the window open, and a new one finds it closed if its time has come.
    if (again.length > 0) this.apply({ kind: "messages", messages: again }, now);
    this.answeredAt = now;
    this.tick();
    const unhandled = messages.filter((message) => !again.includes(message));
    for (const batch of inBatches(unhandled, now)) this.apply({ kind: "messages", messages: batch }, now);
  }

  tick(): void {
    const { catalog, places } = this.inputs;
    const isListed = (key: string): boolean =>
      key === EVERYWHERE || catalog.byKey(key) !== undefined || places.some(({ coverage }) => coverage.has(key));
    this.apply({ kind: "tick", answeredAt: this.answeredAt, isListed }, this.deps.clock.now());
    if (this.shownOffset !== this.deps.clock.offset) this.show();
  }

  set(change: Partial<SnapshotInputs>): void {
    const before = this.snapshot;
    this.inputs = { ...this.inputs, ...change };
    if (this.testRun && this.isActive()) this.endTestRun("cleared");
    this.show((snapshot) => (snapshot.places !== before.places ? arrivalEvents(before, snapshot) : []));
  }

  apply(input: Input, now: number): void {
    const next = step(this.state, input, now, this.deps.timings);
    if (next.state === this.state) return;
    if (this.testRun && (next.news.length > 0 || this.isActive(next.state))) {
      // Its sensors go off first, so that the real alert turns them on.
      this.endTestRun("cleared", next.state);
    }
    const before = this.snapshot;
    this.state = next.state;
    this.showStep(next, { ...before, now }, ENDINGS[input.kind]);
  }

  play(testRun: TestRun, next: Step): void {
    const before = this.snapshot;
    this.testRun = testRun;
    this.showStep(next, before, undefined);
  }

  /** With `how`, the places that the test had raised are told that it is over, unless `coming` raises them for real. */
  endTestRun(how: "expired" | "cleared" | undefined, coming = this.state): void {
    const before = this.snapshot;
    const places = before.places.filter((place) => !isRaised(statusOf(coming, place)));
    this.testRun = undefined;
    this.show((snapshot) => (how ? endEvents(before, { ...snapshot, places, isTest: true }, how) : []));
  }

  private onEngineClock(given: Message, now: number): TimedMessage {
    const { clock, marksAllAsTest } = this.deps;
    const message = timed(resolveRepeatedHour(given, this.state, clock.offset), now, clock.offset);
    return marksAllAsTest ? { ...message, title: TEST_MARK + message.title } : message;
  }

  /** The events are as of `before.now`, the step's own time: they tell what it changed by that, and the clock has moved on. */
  private showStep({ news, rulings, closed }: Step, before: Snapshot, ending: "expired" | "cleared" | undefined): void {
    const events = (snapshot: Snapshot): CityEvent[] =>
      ending
        ? endEvents(before, snapshot, ending)
        : withRevivals(
            before,
            snapshot,
            news.flatMap((item) => cityEventsFor({ ...snapshot, now: before.now }, item)),
          );
    this.show(events, { news, rulings, closed });
  }

  private show(events: (snapshot: Snapshot) => CityEvent[] = () => [], more: Partial<Update> = {}): void {
    const { snapshot } = this;
    const { log, emit } = this.deps;
    const update: Update = { snapshot, cityEvents: [], news: [], ...more };
    this.shownOffset = snapshot.offset;
    // A fault in a sentence must not keep the sensors from going on.
    guard(log, "the city events", () => (update.cityEvents = events(snapshot)));
    emit(update);
  }
}
