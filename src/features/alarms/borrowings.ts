import { MINUTE, SECOND } from "../../base/time.ts";
import type { Calls, Purpose } from "./calls.ts";
import type { Ring } from "./logic/ring.ts";
import type { AlarmMemory, Borrowed } from "./saved.ts";

export interface BorrowingsDeps {
  /** Part of the saved state. */
  borrowed: AlarmMemory["borrowed"];
  calls: Calls;
  now(): number;
  requestSave(): void;
}

interface Attempts {
  since: number;
  count: number;
  nextAt: number;
}

const RETRY_AFTER = 20 * SECOND;
const MOST_ATTEMPTS = 3;
/** A bulb that comes back hours later was switched on by someone, and must not go dark on them. */
const WAIT_FOR_DEVICE = 10 * MINUTE;

/** Remembers how speakers and lights were before an alarm changed them, and puts them back. */
export class Borrowings {
  private readonly attempts = new Map<string, Attempts>();

  constructor(private readonly deps: BorrowingsDeps) {}

  get all(): [string, Borrowed][] {
    return Object.entries(this.deps.borrowed);
  }

  /** Only the first ring finds the device as it was. Gives the calls that will put it back. */
  borrow({ device, alarm, kind, place, isTest, at }: Ring, undo: Borrowed["undo"]): Borrowed["undo"] {
    const { borrowed, now, requestSave } = this.deps;
    const before = borrowed[device.id]?.undo ?? [];
    const isLight = device.kind === "light";
    const isKnown = ({ service }: Borrowed["undo"][number]): boolean =>
      before.some((call) => isLight || call.service === service);
    const all = [...before, ...undo.filter((call) => !isKnown(call))];
    borrowed[device.id] = {
      kind: isLight ? "light" : "speaker",
      undo: all,
      ring: { kind, place, isTest, at },
      until: isLight && alarm.holdMinutes ? now() + alarm.holdMinutes * MINUTE : undefined,
    };
    this.attempts.delete(device.id);
    requestSave();
    return all;
  }

  setPulsing(id: string, isPulsing: boolean): void {
    const entry = this.deps.borrowed[id];
    if (!entry) return;
    entry.isPulsing = isPulsing;
    this.deps.requestSave();
  }

  /** Call it again and again: it makes a few attempts, some time apart. */
  async putBack(id: string, entry: Borrowed, isReachable: boolean): Promise<void> {
    const { calls, now } = this.deps;
    const attempts = this.attempts.get(id) ?? { since: now(), count: 0, nextAt: 0 };
    this.attempts.set(id, attempts);
    if (!isReachable && now() - attempts.since > WAIT_FOR_DEVICE) this.forget(id, entry);
    if (!isReachable || now() < attempts.nextAt) return;
    attempts.nextAt = now() + RETRY_AFTER;
    const domain = entry.kind === "light" ? "light" : "media_player";
    const purpose = purposeOf(id, entry);
    const replies = await Promise.all(
      entry.undo.map(({ service, data }) =>
        calls.make(purpose, { name: "restore", action: `${domain}.${service}`, data: { entity_id: id, ...data } }),
      ),
    );
    if (replies.includes("lost")) attempts.nextAt = 0;
    else if (replies.every((reply) => reply === "ok") || ++attempts.count >= MOST_ATTEMPTS) this.forget(id, entry);
  }

  /** A siren may have borrowed the device again meanwhile. Then what was remembered still holds. */
  private forget(id: string, entry: Borrowed): void {
    if (this.deps.borrowed[id] !== entry) return;
    delete this.deps.borrowed[id];
    this.attempts.delete(id);
    this.deps.requestSave();
  }
}

export function purposeOf(id: string, { kind, ring }: Borrowed): Purpose {
  return { ...ring, device: { kind, id } };
}
