import { guard, type Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { HOUR, SECOND } from "../../base/time.ts";
import type { Timings } from "../../engine/state.ts";
import type { EntityView } from "../../home-assistant/entity.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import { placeNamed } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import type { Audience, Feature } from "../feature.ts";
import type { TimelineAttributes } from "./contract.ts";
import { timelineAttributes } from "./logic/attributes.ts";
import { type Fact, factOf, withFacts } from "./logic/facts.ts";
import type { TimelineMemory } from "./saved.ts";

export interface TimelineDeps {
  timings: Timings;
  log: Log;
  saved: TimelineMemory;
  snapshot(): Snapshot;
  save(memory: TimelineMemory): void;
  onChange(): void;
}

/** By then the siren's own writes and calls have left. */
const AFTER_THE_SIREN = SECOND;

/** A sensor of its own, written last, so that the write which announces a siren is neither larger nor later for it. */
function timelineSensor(base: string, timeline: TimelineAttributes): EntityView {
  return {
    id: `sensor.${base}_timeline`,
    label: "Timeline",
    isMine: false,
    writePolicy: "any",
    state: () => String(timeline.places.reduce((sum, { episodes }) => sum + episodes.length, 0)),
    attributes: () => timeline,
  };
}

/** Collects what happens at each place, and shows it a moment later. */
export class Timeline implements Feature {
  private readonly facts: Map<string, Fact[]>;
  private readonly task = new DebouncedTask(async () => guard(this.deps.log, "the timeline", () => this.show()));
  private shown: TimelineAttributes | undefined;
  private isStopped = false;

  constructor(private readonly deps: TimelineDeps) {
    this.facts = new Map(deps.saved.map(({ place, facts }) => [place, facts]));
  }

  start(): void {
    this.show();
  }

  entities({ display }: Snapshot, audience: Audience): EntityView[] {
    return this.shown && audience !== "stranger" ? [timelineSensor(display.base, this.shown)] : [];
  }

  onUpdate({ snapshot, rulings = [], cityEvents }: Update): void {
    const now = Math.floor(snapshot.now + snapshot.offset);
    const realEvents = cityEvents.filter(({ is_test }) => !is_test);
    let hasGrown = false;
    for (const place of snapshot.places) {
      const added = rulings.flatMap((ruling) => factOf(ruling, place, this.deps.timings, snapshot.offset) ?? []);
      if (realEvents.some((event) => event.place === place.name && event.type === "cleared")) {
        added.push({ type: "cleared", at: now, keys: [] });
      }
      if (added.length === 0) continue;
      this.facts.set(place.name, withFacts(this.facts.get(place.name) ?? [], added, now));
      hasGrown = true;
    }
    if (hasGrown) this.save();
    const listed = this.shown?.places ?? [];
    const hasNewPlace = snapshot.places.some(
      ({ name, coverage }) => coverage.watched.length > 0 && !listed.some(({ place }) => place === name),
    );
    const hasLostPlace = listed.some(({ place }) => !placeNamed(snapshot, place));
    if (hasGrown || hasNewPlace || hasLostPlace || realEvents.length > 0) this.task.request(AFTER_THE_SIREN);
  }

  stop(): Promise<void> {
    this.isStopped = true;
    return this.task.finish();
  }

  private show(): void {
    if (this.isStopped) return;
    const snapshot = this.deps.snapshot();
    for (const [place, facts] of this.facts) {
      const kept = withFacts(facts, [], snapshot.now + snapshot.offset);
      if (kept.length > 0 && snapshot.places.some(({ name }) => name === place)) this.facts.set(place, kept);
      else this.facts.delete(place);
    }
    // Old episodes drop out with no message to say so.
    if (this.facts.size > 0) this.task.request(HOUR);
    const timeline = timelineAttributes(snapshot, this.facts);
    if (JSON.stringify(timeline) === JSON.stringify(this.shown)) return;
    this.shown = timeline;
    this.save();
    this.deps.onChange();
  }

  private save(): void {
    this.deps.save([...this.facts].map(([place, facts]) => ({ place, facts })));
  }
}
