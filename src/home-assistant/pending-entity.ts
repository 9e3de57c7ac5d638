import { SECOND } from "../base/time.ts";
import type { EntityView } from "./entity.ts";

/** A state that the entity has left before it could be written. */
interface SkippedState {
  view: EntityView;
  at: number;
}

/** A view that is ready to send. `json` is `{state, attributes}`. */
export interface Rendered {
  state: string;
  attributes: object;
  json: string;
}

export interface EntityWrite extends Rendered {
  view: EntityView;
  skipped: SkippedState | undefined;
}

export const NEVER = Number.POSITIVE_INFINITY;
const LONG_AGO = Number.NEGATIVE_INFINITY;
/** In a barrage the attributes change every second, and Core stores each version. */
const ATTRIBUTES_MAY_WAIT = 10 * SECOND;
const RETRY_AFTER = SECOND / 2;
const MAX_SKIPPED = 4;
const SKIPPED_STATE_LASTS = 2 * SECOND;

/**
 * What is still to be written of one entity, and when. Mostly that is just its latest view. But a sensor that goes
 * on, off and on again must show the off, or no automation fires for the second siren.
 */
export class PendingEntity {
  /** On the clock of `performance.now()`. */
  dueAt = LONG_AGO;
  /** The last write, once it has been acknowledged. */
  delivered: Rendered | undefined;
  private state: string | undefined;
  private stateIsUnwritten = false;
  private skipped: SkippedState[] = [];
  private written: Rendered | undefined;
  private writtenAt = LONG_AGO;

  constructor(
    public view: EntityView,
    /** It has gone from off to on, and Home Assistant has yet to acknowledge that. */
    public isUnseenOn = false,
  ) {}

  update(view: EntityView, { isUrgent, isOnline }: { isUrgent: boolean; isOnline: boolean }): void {
    const now = performance.now();
    const stateChanged = view.writePolicy !== "any" && this.state !== view.state();
    if (stateChanged) {
      // During an outage only an off is kept: an on that has ended must not sound when Core is back.
      if (this.stateIsUnwritten && (isOnline || this.state === "off"))
        this.skipped = [...this.skipped, { view: this.view, at: now }].slice(-MAX_SKIPPED);
      this.isUnseenOn = view.state() === "on" && (this.state === "off" || this.isUnseenOn);
      this.state = view.state();
      this.stateIsUnwritten = true;
    }
    this.view = view;
    const mayWait = !stateChanged && !isUrgent && view.writePolicy !== "none";
    this.dueAt = Math.min(this.dueAt, mayWait ? this.writtenAt + ATTRIBUTES_MAY_WAIT : now);
  }

  /** Has it written again at once, even if it has not changed. */
  invalidate(): void {
    this.written = undefined;
    this.dueAt = LONG_AGO;
  }

  /** After a restart Core has no state for it, and an entity that is created already on meets no `from: "off"`. */
  startFromOff(): void {
    if (!this.isUnseenOn || this.skipped.some(({ view }) => view.state() === "off")) return;
    this.skipped.push({ view: { ...this.view, state: () => "off" }, at: LONG_AGO });
  }

  acknowledged(write: EntityWrite): void {
    this.delivered = write;
    if (!write.skipped && !this.stateIsUnwritten) this.isUnseenOn = false;
  }

  wentOffline(): void {
    this.delivered = undefined;
    this.skipped = this.skipped.filter(({ view }) => view.state() === "off");
  }

  /** The next write: a skipped state first, then the latest view. Nothing if Home Assistant has it all. */
  takeWrite(render: (view: EntityView, last: Rendered | undefined) => Rendered): EntityWrite | undefined {
    this.skipped = this.skipped.filter((skipped) => this.isWorthWriting(skipped));
    const skipped = this.skipped.shift();
    if (!skipped) {
      this.dueAt = NEVER;
      this.stateIsUnwritten = false;
    }
    const view = skipped?.view ?? this.view;
    const rendered = render(view, this.written);
    if (rendered.json === this.written?.json) return skipped && this.takeWrite(render);
    this.written = rendered;
    this.delivered = undefined;
    this.writtenAt = performance.now();
    return { ...rendered, view, skipped };
  }

  retry({ view, skipped }: EntityWrite, isOnline: boolean): void {
    this.written = undefined;
    this.dueAt = performance.now() + RETRY_AFTER;
    if (view.state() === "off") this.skipped.unshift({ view, at: LONG_AGO });
    else if (skipped && isOnline) this.skipped.unshift(skipped);
  }

  /** An old on would play a siren that is over. An old off still lets the present on be seen as a change. */
  private isWorthWriting({ view, at }: SkippedState): boolean {
    return performance.now() - at < SKIPPED_STATE_LASTS || (view.state() === "off" && this.state === "on");
  }
}
