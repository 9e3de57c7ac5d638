import type { Catalog } from "../areas/catalog.ts";
import { guard, type Log } from "../base/log.ts";
import { isRaised, type Place, statusOf } from "../engine/place.ts";
import { inSteps, isHandled } from "../engine/receive.ts";
import type { Rehearsal } from "../engine/rehearsal.ts";
import type { Rules, State } from "../engine/state.ts";
import { type Input, type Step, step } from "../engine/step.ts";
import { TEST_MARK } from "../feed/categories.ts";
import type { HealthReport } from "../feed/health.ts";
import { type Message, timeFromId } from "../feed/message.ts";
import type { CityEvent } from "../views/contract.ts";
import { entityViewer } from "../views/entities.ts";
import { arrivalEvents, cityEventsFor, endEvents } from "../views/events.ts";
import type { Frame } from "../views/frame.ts";
import type { Display, Scene } from "../views/scene.ts";

/** What the sensors show besides the alerts. */
export interface Surroundings {
  catalog: Catalog;
  /** Home first. */
  places: readonly Place[];
  health: HealthReport;
  mapData: string;
  stopped: boolean;
}

export interface WatchPlan {
  rules: Rules;
  display: Display;
  clock: { now(): number; offset: number };
  log: Log;
  /** For the demo. */
  marksAllAsTest?: boolean;
  emit(frame: Frame): void;
}

/** Holds the engine's state, feeds it, and turns each change into a frame. It has no timers, so `replay` runs it as it is. */
export class Watch {
  rehearsal: Rehearsal | undefined;
  private answeredAt = Number.NEGATIVE_INFINITY;
  private shownOffset: number | undefined;
  private readonly viewEntities = entityViewer();

  constructor(
    readonly plan: WatchPlan,
    public state: State,
    private surroundings: Surroundings,
  ) {}

  get scene(): Scene {
    const { display, clock, marksAllAsTest = false } = this.plan;
    return {
      ...this.surroundings,
      display,
      home: this.surroundings.places[0] as Place,
      real: this.state,
      shown: this.rehearsal?.state ?? this.state,
      isTest: marksAllAsTest || this.rehearsal !== undefined,
      now: clock.now(),
      offset: clock.offset,
    };
  }

  /** The real window is open, or a place's real status stands. */
  isActive(state = this.state): boolean {
    return state.window !== undefined || this.hasRaisedPlace(state);
  }

  /** A good reply, with its messages, whose times are times of day. */
  hear(given: readonly Message[]): void {
    const now = this.plan.clock.now();
    const messages = given.map((message) => this.adopt(message));
    const again = messages.filter((message) => isHandled(this.state, message));
    // A payload that is still up holds the window open, and a new one finds it closed if its time has come.
    if (again.length > 0) this.apply({ kind: "messages", messages: again }, now);
    this.answeredAt = now;
    this.tick();
    const unhandled = messages.filter((message) => !again.includes(message));
    for (const batch of inSteps(unhandled, now)) this.apply({ kind: "messages", messages: batch }, now);
  }

  tick(): void {
    this.apply({ kind: "tick", answeredAt: this.answeredAt }, this.plan.clock.now());
    if (this.shownOffset !== this.plan.clock.offset) this.show();
  }

  update(change: Partial<Surroundings>): void {
    const before = this.scene;
    this.surroundings = { ...this.surroundings, ...change };
    if (this.rehearsal && this.isActive()) this.endRehearsal("cleared");
    this.show((scene) => (change.places ? arrivalEvents(before, scene) : []));
  }

  apply(input: Input, now: number): void {
    const next = step(this.state, input, now, this.plan.rules);
    if (next.state === this.state) return;
    if (this.rehearsal && (next.news.length > 0 || this.isActive(next.state))) {
      // Its sensors go off first, so that the real alert turns them on.
      this.endRehearsal("cleared", next.state);
    }
    const before = this.scene;
    this.state = next.state;
    this.showStep(next, before, input.kind === "tick" ? "expired" : input.kind === "clear" ? "cleared" : undefined);
  }

  play(rehearsal: Rehearsal, next: Step): void {
    const before = this.scene;
    this.rehearsal = rehearsal;
    this.showStep(next, before, undefined);
  }

  /** With `how`, the places that the test had raised are told that it is over, unless a real alert is about to raise them. */
  endRehearsal(how: "expired" | "cleared" | undefined, coming = this.state): void {
    const before = this.scene;
    const places = before.places.filter((place) => !isRaised(statusOf(coming, place)));
    this.rehearsal = undefined;
    this.show((scene) => (how ? endEvents(before, { ...scene, places, isTest: true }, how) : []));
  }

  private hasRaisedPlace(state: State): boolean {
    return this.surroundings.places.some((place) => isRaised(statusOf(state, place)));
  }

  private adopt(message: Message): Message {
    const { clock, marksAllAsTest } = this.plan;
    const steady = (time: number | undefined): number | undefined => (time === undefined ? time : time - clock.offset);
    const title = marksAllAsTest ? TEST_MARK + message.title : message.title;
    const issuedAt = timeFromId(message.id, clock.now() + clock.offset);
    return { ...message, title, at: steady(message.at), earlier: steady(message.earlier), issuedAt: steady(issuedAt) };
  }

  private showStep({ news, closed }: Step, before: Scene, ending: "expired" | "cleared" | undefined): void {
    const events = (scene: Scene): CityEvent[] =>
      ending ? endEvents(before, scene, ending) : news.flatMap((item) => cityEventsFor(scene, item));
    this.show(events, { news, closed });
  }

  private show(events: (scene: Scene) => CityEvent[] = () => [], more: Partial<Frame> = {}): void {
    const { scene } = this;
    const { log, emit } = this.plan;
    const frame: Frame = { scene, entities: [], cityEvents: [], news: [], ...more };
    this.shownOffset = scene.offset;
    // A fault in one view must not cost the other's delivery.
    guard(log, "the city events", () => (frame.cityEvents = events(scene)));
    guard(log, "the entities", () => (frame.entities = this.viewEntities(scene)));
    emit(frame);
  }
}
