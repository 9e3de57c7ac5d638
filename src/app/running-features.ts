import { setMaxListeners } from "node:events";
import { guard } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import type { Audience, Feature, FeatureContext, FeatureDefinition } from "../features/feature.ts";
import type { EntityView } from "../home-assistant/entity.ts";
import type { SettingKey } from "../options/contract.ts";
import type { Snapshot } from "../status/snapshot.ts";
import type { Update } from "../status/update.ts";

interface Slot {
  feature: Feature | undefined;
  /** Ends its tasks in Core. */
  stopping: AbortController;
  /** The updates that came while it was being replaced. Its successor gets them. */
  held?: Update[];
}

/** The Supervisor kills an add-on ten seconds after asking it to stop, and the state is still to be saved. */
const STOP_WITHIN = 4 * SECOND;

/** Makes, starts, feeds, restarts and stops the features. A fault in one costs the others nothing. */
export class RunningFeatures {
  private readonly slots = new Map<FeatureDefinition, Slot>();

  constructor(
    private readonly definitions: readonly FeatureDefinition[],
    private readonly context: () => FeatureContext,
  ) {}

  get all(): Feature[] {
    return this.definitions.flatMap((definition) => this.get(definition) ?? []);
  }

  get<F extends Feature>(definition: FeatureDefinition<F>): F | undefined {
    return this.slotOf(definition).feature as F | undefined;
  }

  entities(snapshot: Snapshot, audience: Audience): EntityView[] {
    const views: EntityView[] = [];
    this.each((feature) => views.push(...(feature.entities?.(snapshot, audience) ?? [])));
    return views.sort((a, b) => Number(a.writePolicy === "any") - Number(b.writePolicy === "any"));
  }

  start(): void {
    this.each((feature, slot) => this.startOne(feature, slot));
  }

  connect(): void {
    this.each((feature) => feature.connect?.());
  }

  onUpdate(update: Update): void {
    this.each((feature, { held }) => (held ? held.push(update) : feature.onUpdate?.(update)));
  }

  /** Call it once the new options are in the context. */
  async restart(changed: readonly SettingKey[]): Promise<void> {
    for (const definition of this.definitions) {
      if (definition.restartsOn?.some((key) => changed.includes(key))) await this.replace(definition);
    }
  }

  stop(): Promise<void> {
    return atMost(STOP_WITHIN, Promise.allSettled(this.all.map(async (feature) => feature.stop?.())));
  }

  async disconnect(): Promise<void> {
    await Promise.allSettled(this.all.map(async (feature) => feature.disconnect?.()));
  }

  /** A feature is made when it is first asked for, so one may ask for another that is listed after it. */
  private slotOf(definition: FeatureDefinition): Slot {
    const slot = this.slots.get(definition) ?? {
      feature: definition.create(this.context()),
      stopping: new AbortController(),
    };
    this.slots.set(definition, slot);
    return slot;
  }

  private each(work: (feature: Feature, slot: Slot) => unknown): void {
    for (const definition of this.definitions) {
      const slot = this.slotOf(definition);
      const { feature } = slot;
      if (feature) guard(this.context().log, `the feature ${definition.name}`, () => work(feature, slot));
    }
  }

  private startOne(feature: Feature, { stopping }: Slot): unknown {
    setMaxListeners(0, stopping.signal);
    for (const task of feature.tasks ?? []) this.context().core?.addTask(task, stopping.signal);
    return feature.start?.();
  }

  private async replace(definition: FeatureDefinition): Promise<void> {
    const context = this.context();
    const old = this.slotOf(definition);
    // The new one is made first: if that throws, the old one runs on, and alerts still have somewhere to go.
    const feature = definition.create(context, old.feature);
    const held: Update[] = [];
    old.held = held;
    await atMost(STOP_WITHIN, Promise.allSettled([(async () => old.feature?.stop?.())()]));
    old.stopping.abort();
    const slot = { feature, stopping: new AbortController() };
    this.slots.set(definition, slot);
    if (!feature) return;
    const what = `the feature ${definition.name}`;
    guard(context.log, what, () => this.startOne(feature, slot));
    for (const update of held) guard(context.log, what, () => feature.onUpdate?.(update));
  }
}
