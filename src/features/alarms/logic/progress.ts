/** Keeps count of what each device has done, and of who still waits for an end. */

import { unique } from "../../../base/collections.ts";
import { HOUR } from "../../../base/time.ts";
import { wakes } from "./events.ts";
import { needOf, type Ring, replaces } from "./rings.ts";
import type { AlarmEvent, NeedsAllClear, Progress } from "./state.ts";
import { isKeptIn, type World } from "./world.ts";

type Moment = Pick<World, "state" | "snapshot">;

/** The longest that an official end can be waited for. */
const LATE_ALL_CLEAR_WITHIN = 12 * HOUR;

/** Ends an event's ring on a device, whether or not it has begun. */
export function endRing({ progress }: AlarmEvent, id: string, now: number): void {
  const known = progress[id] ?? { startedAt: now, rounds: 0, endsAt: now, nextAt: now };
  // It is changed in place, since a ring that another area has joined shares it.
  progress[id] = Object.assign(known, { endsAt: Math.min(known.endsAt, now), nextAt: Math.min(known.nextAt, now) });
}

export function expectAllClear(world: Moment, id: string, { kind, event }: AlarmEvent): void {
  const { state, snapshot } = world;
  const before = needOf(world, id, event);
  const open = before?.lapsedAt === undefined ? before : undefined;
  const need = {
    device: id,
    place: event.place,
    isTest: event.is_test,
    sirenAt: kind === "siren" ? snapshot.now : open?.sirenAt,
    wasAlert: kind !== "pre_alert" || Boolean(open?.wasAlert),
    cities: unique([...(open?.cities ?? []), ...event.cities]),
  };
  state.needsAllClear = [...state.needsAllClear.filter((other) => other !== before), need];
}

function markToldOfEnd(world: Moment, { device, event }: Ring): void {
  const { state, snapshot } = world;
  const need = needOf(world, device.id, event);
  // The end of one threat leaves another standing, and a siren may have come while the call was on its way.
  if (!need || event.reason === null || isKeptIn(snapshot, event.place)) return;
  const hasMoreToCome = device.kind === "phone" && !event.is_test && event.instruction !== "all_clear";
  if (hasMoreToCome) need.lapsedAt = snapshot.now;
  else state.needsAllClear = state.needsAllClear.filter((other) => other !== need);
}

/** The device has had a round, which is over at `nextAt`. The whole ring lasts `lasts`, from its first round. */
export function markSounded(world: Moment, ring: Ring, lasts: number, nextAt: number): Progress {
  const { state, snapshot } = world;
  const { device, heard, row } = ring;
  const progress = heard.progress[device.id] ?? {
    startedAt: snapshot.now,
    endsAt: snapshot.now + lasts,
    rounds: 0,
    nextAt,
  };
  // An answer may have ended the ring while this round was on its way.
  const wasEnded = heard.progress[device.id]?.rounds === 0;
  heard.progress[device.id] = Object.assign(progress, {
    rounds: progress.rounds + 1,
    nextAt: wasEnded ? snapshot.now : nextAt,
  });
  if (heard.kind === "end") markToldOfEnd(world, ring);
  if (!wakes(heard) || row.ring === "notice") return progress;
  for (const earlier of state.events.slice(0, Math.max(0, state.events.indexOf(heard)))) {
    if (replaces(heard, earlier) && earlier.progress[device.id] !== progress) endRing(earlier, device.id, snapshot.now);
  }
  if (progress.rounds === 1 && (device.kind === "phone" || device.kind === "speaker"))
    expectAllClear(world, device.id, heard);
  return progress;
}

/** Forgets who waits for an end that will not come. `awaitsEnd` is true while one is on its way. True if any changed. */
export function tidyNeeds(world: Moment, awaitsEnd: (need: NeedsAllClear) => boolean): boolean {
  const { state, snapshot } = world;
  const before = state.needsAllClear;
  state.needsAllClear = before.flatMap((need) => {
    if (need.lapsedAt !== undefined) return snapshot.now - need.lapsedAt < LATE_ALL_CLEAR_WITHIN ? need : [];
    if (isKeptIn(snapshot, need.place) || awaitsEnd(need)) return need;
    return need.device.startsWith("notify.") && !need.isTest ? { ...need, lapsedAt: snapshot.now } : [];
  });
  return before.length !== state.needsAllClear.length || state.needsAllClear.some((need) => !before.includes(need));
}
