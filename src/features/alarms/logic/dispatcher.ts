import { HOME } from "../../../engine/place.ts";
import { isRaised, type PlaceStatus, statusOf } from "../../../engine/place-status.ts";
import type { CityEvent } from "../../../status/contract.ts";
import { placeNamed, type Snapshot } from "../../../status/snapshot.ts";
import { awaitsSources, stillTrue } from "../../../status/still-true.ts";
import type { Update } from "../../../status/update.ts";
import type { DeviceFault } from "../contract.ts";
import { type Cue, cuesOf, wakes } from "./cues.ts";
import type { Device } from "./household.ts";
import { isLoud, type Ring, ringFor, type Sounded } from "./ring.ts";
import { awaiting, placesServedBy, type Target } from "./targets.ts";
import { textsOf } from "./texts.ts";

/** What has rung and what has yet to. It is saved, so that a restart neither loses a ring nor repeats one. */
export interface Ledger {
  cues: Cue[];
  sounded: Sounded[];
}

export interface Order {
  ring: Ring;
  cue: Cue;
  /** Then the device is not called, and the fault is the outcome. */
  fault?: DeviceFault;
}

/** What one call of `dispatch` looks at. */
interface Round {
  snapshot: Snapshot;
  targets: readonly Target[];
  statuses: ReadonlyMap<string, PlaceStatus>;
  faultOf(device: Device): DeviceFault | undefined;
}

/** `later` makes `order` needless: it is a newer ring for the same place, or the same words for home. */
function isCoveredBy(order: Order, later: Order, isNewer: boolean): boolean {
  if (later === order || later.ring.device.id !== order.ring.device.id) return false;
  if (later.ring.place === order.ring.place) return isNewer && isLoud(later.ring.kind);
  const isSameNews = later.ring.kind === order.ring.kind && later.cue.event.message === order.cue.event.message;
  return later.ring.place === HOME && isSameNews;
}

/** Decides which device rings for what, each once. It has no clock and makes no call, so `replay` runs it as it is. */
export class Dispatcher {
  private before: Snapshot | undefined;

  /** The ledger is changed in place. */
  constructor(private readonly ledger: Ledger = { cues: [], sounded: [] }) {}

  get isIdle(): boolean {
    return this.ledger.cues.length + this.ledger.sounded.length === 0;
  }

  /** Takes every update, whether or not a device can be called now. Gives the new cues. */
  hear(update: Update): Cue[] {
    const { ledger } = this;
    const cues = cuesOf(update, this.before);
    this.before = update.snapshot;
    for (const cue of cues) {
      const isOvertaken = ({ kind, event }: Cue): boolean => kind === "end" && event.place === cue.event.place;
      ledger.cues = [...ledger.cues.filter((old) => !(wakes(cue) && isOvertaken(old))), cue];
    }
    return cues;
  }

  /** The rings that are due, home's first. They count as rung from now on. */
  dispatch(snapshot: Snapshot, targets: readonly Target[], faultOf: Round["faultOf"] = () => undefined): Order[] {
    const due = this.ledger.cues.filter((cue) => snapshot.now < cue.until && awaiting(cue, targets).length > 0);
    if (due.length === 0) return [];
    const statuses = new Map(snapshot.places.map((place) => [place.name, statusOf(snapshot.shown, place)]));
    const orders = due.flatMap((cue) => this.ordersFor(cue, { snapshot, targets, statuses, faultOf }));
    return orders
      .filter((order, at) => !orders.some((other, otherAt) => isCoveredBy(order, other, otherAt > at)))
      .sort((a, b) => Number(b.ring.place === HOME) - Number(a.ring.place === HOME));
  }

  /** The connection was lost before Core answered. Ringing twice is better than not at all. */
  retract({ ring, cue }: Order): void {
    cue.done = cue.done.filter((id) => id !== ring.device.id);
    if (cue.kind === "end") this.markSounded(ring.device.id, cue.event);
  }

  /** Forgets what is over. True if that changed anything. */
  tidy(snapshot: Snapshot): boolean {
    const { ledger } = this;
    const count = ledger.cues.length + ledger.sounded.length;
    const isTesting = snapshot.isTest && !snapshot.stopped;
    ledger.cues = ledger.cues.filter(({ until, event }) => snapshot.now < until && (isTesting || !event.is_test));
    ledger.sounded = ledger.sounded.filter((entry) => (isTesting || !entry.isTest) && this.owesEnd(snapshot, entry));
    return ledger.cues.length + ledger.sounded.length !== count;
  }

  /** Whether the device must stay as the alarm left it. */
  isInUse(id: string, snapshot: Snapshot, targets: readonly Target[]): boolean {
    if (this.ledger.sounded.some(({ device }) => device === id)) return true;
    // The demo's alerts end with it.
    if (snapshot.isTest && snapshot.stopped) return false;
    const served = placesServedBy(id, targets);
    return snapshot.places.some((place) => served.includes(place.name) && isRaised(statusOf(snapshot.shown, place)));
  }

  private owesEnd(snapshot: Snapshot, { device, place: name, isTest }: Sounded): boolean {
    const place = placeNamed(snapshot, name);
    if (!place) return false;
    const status = statusOf(isTest ? snapshot.shown : snapshot.real, place);
    const isOnItsWay = ({ kind, event, done }: Cue): boolean =>
      kind === "end" && event.place === name && !done.includes(device);
    return isRaised(status) || status.unfollowed.length > 0 || this.ledger.cues.some(isOnItsWay);
  }

  /** A cue that had to wait is told as things are now, or not at all. */
  private eventOf(cue: Cue, snapshot: Snapshot): CityEvent | undefined {
    if (cue.heardAt === snapshot.now) return cue.event;
    if (awaitsSources(snapshot, cue.event)) return undefined;
    const event = stillTrue(snapshot, cue.event);
    if (!event) cue.until = snapshot.now;
    return event;
  }

  private ordersFor(cue: Cue, { snapshot, targets, statuses, faultOf }: Round): Order[] {
    const event = this.eventOf(cue, snapshot);
    if (!event) return [];
    const { now, offset } = snapshot;
    const texts = textsOf(snapshot, cue.kind, event);
    return awaiting(cue, targets).flatMap(({ device, alarm }): Order[] => {
      const sounded = this.findSounded(device.id, event);
      const serves = placesServedBy(device.id, targets);
      const ring = ringFor({ cue, event, device, alarm, sounded, serves, statuses, now }, texts, now + offset);
      const fault = ring && faultOf(device);
      if (ring && fault) {
        if (cue.unreachable.includes(device.id)) return [];
        cue.unreachable.push(device.id);
        return [{ ring, cue, fault }];
      }
      this.markDone(cue, event, device.id, now);
      return ring ? [{ ring, cue }] : [];
    });
  }

  private markDone(cue: Cue, event: CityEvent, id: string, now: number): void {
    cue.done.push(id);
    if (wakes(cue)) {
      const sounded = this.markSounded(id, event);
      if (cue.kind === "siren") sounded.sirenAt = now;
    } else if (cue.kind === "end" && event.reason !== null) {
      const sounded = this.findSounded(id, event);
      this.ledger.sounded = this.ledger.sounded.filter((entry) => entry !== sounded);
    }
  }

  private findSounded(id: string, event: CityEvent): Sounded | undefined {
    return this.ledger.sounded.find(
      ({ device, place, isTest }) => device === id && place === event.place && isTest === event.is_test,
    );
  }

  private markSounded(device: string, event: CityEvent): Sounded {
    const found = this.findSounded(device, event);
    if (found) return found;
    const entry = { device, place: event.place, isTest: event.is_test };
    this.ledger.sounded.push(entry);
    return entry;
  }
}
