import { describeError } from "../base/errors.ts";
import { FaultLog, type Log } from "../base/log.ts";
import { SECOND } from "../base/time.ts";
import { type EntityView, snapshotOf } from "../views/entities/entities.ts";
import { Refused } from "./output.ts";

/** `json` is `{state, attributes}`. */
export type Write = (id: string, json: string, state: string) => Promise<unknown>;

interface Slot {
  view: EntityView;
  /** Earlier states that are not written yet. An off between two ons is what makes an automation fire. */
  edges: { view: EntityView; at: number }[];
  state?: string;
  stateIsUnwritten: boolean;
  due: number;
  written?: { state: string; attributes: object; json: string };
  writtenAt: number;
}

const MAY_WAIT = 10 * SECOND;
const MAX_EDGES = 4;
const EDGE_LASTS = 2 * SECOND;
const NEVER = Number.POSITIVE_INFINITY;

/** Brings entities up to date, mine first. It holds their latest views and no backlog, so it cannot grow. */
export class EntityQueue {
  private readonly slots = new Map<string, Slot>();
  private write: Write | undefined;
  /** One write at a time for what is mine and one for the rest, so that mine never waits behind a big one. */
  private readonly busy = new Map<boolean, Slot>();
  private timer: NodeJS.Timeout | undefined;
  private waiting: { resolve(): void; forAll: boolean }[] = [];
  private readonly faults: FaultLog;

  constructor(
    private readonly base: string,
    private readonly log: Log,
  ) {
    this.faults = new FaultLog(log);
  }

  get views(): EntityView[] {
    return [...this.slots.values()].map((slot) => slot.view);
  }

  update(views: readonly EntityView[], isUrgent: boolean): void {
    const now = performance.now();
    for (const view of views) {
      const slot = this.slots.get(view.id) ?? { view, edges: [], stateIsUnwritten: false, due: now, writtenAt: -NEVER };
      this.slots.set(view.id, slot);
      const changed = view.writePolicy !== "any" && slot.state !== view.state();
      if (changed) {
        if (slot.stateIsUnwritten && (this.write || slot.state === "off"))
          slot.edges = [...slot.edges, { view: slot.view, at: now }].slice(-MAX_EDGES);
        slot.state = view.state();
        slot.stateIsUnwritten = true;
      }
      slot.view = view;
      slot.due = Math.min(
        slot.due,
        changed || isUrgent || view.writePolicy === "none" ? now : slot.writtenAt + MAY_WAIT,
      );
    }
    this.pump();
  }

  /** Everything is written afresh, since the other side may have restarted. */
  open(write: Write): void {
    this.write = write;
    this.rewrite(...this.slots.keys());
  }

  close(): void {
    this.write = undefined;
    for (const slot of this.slots.values()) slot.edges = slot.edges.filter(({ view }) => view.state() === "off");
    this.pump();
  }

  /** Writes these again even if they have not changed. */
  rewrite(...ids: string[]): void {
    for (const id of ids) {
      const slot = this.slots.get(id);
      if (slot) Object.assign(slot, { written: undefined, due: 0 });
    }
    this.pump();
  }

  /** Resolves when nothing that should show by now is unwritten, or nothing can be written. */
  settled(): Promise<void> {
    return this.wait(false);
  }

  allWritten(): Promise<void> {
    return this.wait(true);
  }

  private wait(forAll: boolean): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push({ resolve, forAll });
      this.pump();
    });
  }

  private pump(): void {
    const now = performance.now();
    const slots = [...this.slots.values()];
    for (const slot of slots) {
      const { isMine } = slot.view;
      const isFree = !this.busy.has(isMine) && (isMine || !this.busy.has(true));
      if (this.write && isFree && slot.due <= now) this.begin(slot, this.write);
    }
    const behind = this.write
      ? slots.filter((slot) => slot.due <= now || this.busy.get(slot.view.isMine) === slot)
      : [];
    this.waiting = this.waiting.filter(({ resolve, forAll }) => {
      const waits = behind.some((slot) => forAll || slot.view.writePolicy !== "any");
      if (!waits) resolve();
      return waits;
    });
    clearTimeout(this.timer);
    const next = Math.min(...slots.map((slot) => (slot.due > now ? slot.due : NEVER)));
    if (this.write && next < NEVER) this.timer = setTimeout(() => this.pump(), next - now).unref();
  }

  private begin(slot: Slot, write: Write): void {
    // After a fault, an old "on" would play a siren that is over. An old "off" still lets today's "on" be seen.
    slot.edges = slot.edges.filter(
      ({ view, at }) => performance.now() - at < EDGE_LASTS || (view.state() === "off" && slot.state === "on"),
    );
    const edge = slot.edges.shift();
    const view = edge?.view ?? slot.view;
    if (!edge) Object.assign(slot, { due: NEVER, stateIsUnwritten: false });
    const next = this.render(view, slot.written);
    if (!next) {
      if (edge) this.begin(slot, write);
      return;
    }
    slot.written = next;
    slot.writtenAt = performance.now();
    this.busy.set(view.isMine, slot);
    write(view.id, next.json, next.state)
      .then(
        () => this.faults.settle("Entities are being written again."),
        (error: unknown) => {
          if (this.write === write) this.faults.raise(`${view.id} could not be written: ${describeError(error)}.`);
          if (error instanceof Refused) return;
          slot.written = undefined;
          slot.due = performance.now() + SECOND / 2;
          if (view.state() === "off") slot.edges.unshift({ view, at: -NEVER });
          else if (edge && this.write) slot.edges.unshift(edge);
        },
      )
      .finally(() => {
        this.busy.delete(view.isMine);
        this.pump();
      });
  }

  /** Nothing if it is the same as what was written. */
  private render(view: EntityView, written: Slot["written"]): Slot["written"] {
    try {
      const [state, attributes] = [view.state(), view.attributes()];
      if (written?.state === state && written.attributes === attributes) return undefined;
      const json = JSON.stringify(snapshotOf(view, this.base));
      return json === written?.json ? undefined : { state, attributes, json };
    } catch (error) {
      // The state is what wakes people, so it goes out even if its attributes cannot be made.
      this.log.error(`Unexpected error in the attributes of ${view.id}: ${describeError(error)}`);
      const state = view.state();
      return { state, attributes: {}, json: JSON.stringify({ state, attributes: {} }) };
    }
  }
}
