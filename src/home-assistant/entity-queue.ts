import { describeError } from "../base/errors.ts";
import { FaultLog, type Log } from "../base/log.ts";
import { type EntityView, renderEntity } from "./entity.ts";
import { type EntityWrite, NEVER, PendingEntity, type Rendered } from "./pending-entity.ts";
import { Refused } from "./refused.ts";

/** `json` is `{state, attributes}`. */
export type Write = (id: string, json: string, state: string) => Promise<unknown>;

/** Each lane has one write in flight, so a write for the user's own places never waits behind a country-wide list. */
type Lane = "mine" | "others";
const laneOf = ({ view }: PendingEntity): Lane => (view.isMine ? "mine" : "others");

interface Waiter {
  waitsFor(view: EntityView): boolean;
  resolve(): void;
}

/** The sensors that went on during an outage. They are saved, since the add-on may restart before it ends. */
export interface UnseenStore {
  ids: readonly string[];
  save(ids: string[]): void;
}

/** Writes entities to one destination. It holds each one's latest view and no backlog, so it cannot grow. */
export class EntityQueue {
  private readonly entities = new Map<string, PendingEntity>();
  private readonly inFlight = new Map<Lane, PendingEntity>();
  private readonly faults: FaultLog;
  /** Set while the destination is up. */
  private write: Write | undefined;
  private timer: NodeJS.Timeout | undefined;
  private waiters: Waiter[] = [];
  private savedUnseen: readonly string[];

  constructor(
    private readonly base: string,
    private readonly log: Log,
    private readonly store?: UnseenStore,
  ) {
    this.savedUnseen = store?.ids ?? [];
    this.faults = new FaultLog(log);
  }

  get views(): EntityView[] {
    return [...this.entities.values()].map(({ view }) => view);
  }

  /** What the destination should be showing, by id. An entity with a write under way is left out. */
  delivered(): Map<string, Rendered> {
    return new Map([...this.entities].flatMap(([id, { delivered }]) => (delivered ? [[id, delivered] as const] : [])));
  }

  /** Stops writing every other entity, such as the sensor of a place that was deleted. */
  keepOnly(ids: readonly string[]): void {
    for (const id of this.entities.keys()) if (!ids.includes(id)) this.entities.delete(id);
  }

  /** With `isUrgent`, a change of attributes alone does not wait either. */
  update(views: readonly EntityView[], isUrgent: boolean): void {
    for (const view of views) {
      const entity = this.entities.get(view.id) ?? new PendingEntity(view, this.savedUnseen.includes(view.id));
      this.entities.set(view.id, entity);
      entity.update(view, { isUrgent, isOnline: this.write !== undefined });
    }
    this.advance();
  }

  /** The destination is up. Everything is written again, since it may have restarted. */
  open(write: Write, { isNewConnection = false } = {}): void {
    this.write = write;
    // A Core that only froze may have taken a write that it never acknowledged.
    if (isNewConnection) for (const entity of this.entities.values()) entity.startFromOff();
    this.rewrite(...this.entities.keys());
  }

  /** The destination is down. */
  close(): void {
    this.write = undefined;
    for (const entity of this.entities.values()) entity.wentOffline();
    this.advance();
  }

  /** Writes these again even if they have not changed. */
  rewrite(...ids: string[]): void {
    for (const id of ids) this.entities.get(id)?.invalidate();
    this.advance();
  }

  /** Resolves when every write that is due is done, or the destination is down. */
  allWritten(): Promise<void> {
    return this.waitFor(() => true);
  }

  /** The same, but it does not wait for the history sensors, which are large and never urgent. */
  settled(): Promise<void> {
    return this.waitFor(({ writePolicy }) => writePolicy !== "any");
  }

  private waitFor(waitsFor: Waiter["waitsFor"]): Promise<void> {
    return new Promise((resolve) => {
      this.waiters.push({ waitsFor, resolve });
      this.advance();
    });
  }

  private advance(): void {
    const now = performance.now();
    const entities = [...this.entities.values()];
    for (const entity of entities) if (entity.dueAt <= now && this.mayStart(laneOf(entity))) this.startWrite(entity);
    this.releaseWaiters(entities.filter((entity) => this.isBehind(entity, now)));

    this.saveUnseen(entities);

    clearTimeout(this.timer);
    const nextDue = Math.min(...entities.map(({ dueAt }) => (dueAt > now ? dueAt : NEVER)));
    if (this.write && nextDue < NEVER) this.timer = setTimeout(() => this.advance(), nextDue - now);
  }

  /** A write that is merely under way is not saved: after a crash it would make a blip in the middle of an alert. */
  private saveUnseen(entities: readonly PendingEntity[]): void {
    const ids = entities
      .filter(({ isUnseenOn, view }) => isUnseenOn && (!this.write || this.savedUnseen.includes(view.id)))
      .map(({ view }) => view.id);
    if (entities.length === 0 || ids.join() === this.savedUnseen.join()) return;
    this.savedUnseen = ids;
    this.store?.save(ids);
  }

  /** Core does one thing at a time, so the other lane starts nothing while the user's own is busy. */
  private mayStart(lane: Lane): boolean {
    return !this.inFlight.has(lane) && !this.inFlight.has("mine");
  }

  private isBehind(entity: PendingEntity, now: number): boolean {
    return this.write !== undefined && (entity.dueAt <= now || this.inFlight.get(laneOf(entity)) === entity);
  }

  private releaseWaiters(behind: readonly PendingEntity[]): void {
    const done = this.waiters.filter(({ waitsFor }) => !behind.some(({ view }) => waitsFor(view)));
    this.waiters = this.waiters.filter((waiter) => !done.includes(waiter));
    for (const { resolve } of done) resolve();
  }

  private startWrite(entity: PendingEntity): void {
    const { write } = this;
    const next = write && entity.takeWrite((view, last) => this.render(view, last));
    if (!next) return;
    const lane = laneOf(entity);
    this.inFlight.set(lane, entity);
    write(next.view.id, next.json, next.state)
      .then(
        () => {
          entity.acknowledged(next);
          this.faults.settle("Entities are being written again.");
        },
        (error: unknown) => this.onFailure(entity, next, write, error),
      )
      .finally(() => {
        this.inFlight.delete(lane);
        this.advance();
      });
  }

  private onFailure(entity: PendingEntity, failed: EntityWrite, write: Write, error: unknown): void {
    // A write that failed with its connection needs no line of its own: the link has logged the outage.
    if (this.write === write) this.faults.raise(`${failed.view.id} could not be written: ${describeError(error)}.`);
    if (!(error instanceof Refused)) entity.retry(failed, this.write !== undefined);
  }

  private render(view: EntityView, last: Rendered | undefined): Rendered {
    const state = view.state();
    try {
      const attributes = view.attributes();
      if (last?.state === state && last.attributes === attributes) return last;
      return { state, attributes, json: JSON.stringify(renderEntity(view, this.base)) };
    } catch (error) {
      // The state is what wakes people, so it goes out even if its attributes cannot be made.
      this.log.error(`Unexpected error in the attributes of ${view.id}: ${describeError(error)}`);
      return { state, attributes: {}, json: JSON.stringify({ state, attributes: {} }) };
    }
  }
}
