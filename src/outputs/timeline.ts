import { guard, type Log } from "../base/log.ts";
import { DebouncedTask } from "../base/pacing.ts";
import { HOUR, SECOND } from "../base/time.ts";
import type { Timings } from "../engine/state.ts";
import type { TimelineMemory } from "../storage/timeline-memory.ts";
import type { TimelineAttributes } from "../views/contract.ts";
import type { Frame } from "../views/frame.ts";
import type { Scene } from "../views/scene.ts";
import { timelineAttributes } from "../views/timeline/attributes.ts";
import { type Fact, factOf, withFacts } from "../views/timeline/facts.ts";
import type { Output } from "./output.ts";

export interface TimelineDeps {
  timings: Timings;
  log: Log;
  saved: TimelineMemory;
  scene(): Scene;
  save(memory: TimelineMemory): void;
  show(timeline: TimelineAttributes): void;
}

/** By then the siren's own writes and calls have left. */
const AFTER_THE_SIREN = SECOND;

/** Collects what happens at each place, and shows it a moment later. */
export class Timeline implements Output {
  private readonly facts: Map<string, Fact[]>;
  private readonly task = new DebouncedTask(async () => guard(this.deps.log, "the timeline", () => this.show()));
  private shownJson = "";
  private isStopped = false;

  constructor(private readonly deps: TimelineDeps) {
    this.facts = new Map(deps.saved.map(({ place, facts }) => [place, facts]));
  }

  start(): void {}

  publish({ scene, rulings = [], cityEvents }: Frame): void {
    const now = Math.floor(scene.now + scene.offset);
    const realEvents = cityEvents.filter(({ is_test }) => !is_test);
    let hasGrown = false;
    for (const place of scene.places) {
      const added = rulings.flatMap((ruling) => factOf(ruling, place, this.deps.timings, scene.offset) ?? []);
      if (realEvents.some((event) => event.place === place.name && event.type === "cleared")) {
        added.push({ type: "cleared", at: now, keys: [] });
      }
      if (added.length === 0) continue;
      this.facts.set(place.name, withFacts(this.facts.get(place.name) ?? [], added, now));
      hasGrown = true;
    }
    if (hasGrown) this.save();
    const listed = scene.timeline?.places ?? [];
    const hasNewPlace = scene.places.some(
      ({ name, coverage }) => coverage.watched.length > 0 && !listed.some(({ place }) => place === name),
    );
    if (hasGrown || hasNewPlace || realEvents.length > 0) this.task.request(AFTER_THE_SIREN);
  }

  stop(): Promise<void> {
    this.isStopped = true;
    return this.task.finish();
  }

  /** Call it before the first frame too, so that the sensor is among the entities from the start. */
  show(): void {
    if (this.isStopped) return;
    const scene = this.deps.scene();
    for (const [place, facts] of this.facts) {
      const kept = withFacts(facts, [], scene.now + scene.offset);
      if (kept.length > 0 && scene.places.some(({ name }) => name === place)) this.facts.set(place, kept);
      else this.facts.delete(place);
    }
    // Old episodes drop out with no message to say so.
    if (this.facts.size > 0) this.task.request(HOUR);
    const timeline = timelineAttributes(scene, this.facts);
    const json = JSON.stringify(timeline);
    if (json === this.shownJson) return;
    this.shownJson = json;
    this.save();
    this.deps.show(timeline);
  }

  private save(): void {
    this.deps.save([...this.facts].map(([place, facts]) => ({ place, facts })));
  }
}
