/** Remembers how speakers, lights and sirens were before an alarm changed them, and puts them back. */

import { DAY, MINUTE, SECOND } from "../../../base/time.ts";
import { type Attempt, domainOf } from "./device-call.ts";
import type { Device } from "./household.ts";
import { hasSettings, settingsOf } from "./looks.ts";
import type { SavedDeviceState } from "./state.ts";
import type { Purpose } from "./wanted-state.ts";
import type { World } from "./world.ts";

/** A device may report a change this long after its answer. Until then, what it shows is not what it is. */
const SETTLES_IN = 3 * SECOND;
/** A bulb that comes back hours later was switched on by someone, and must not go dark on them. A bell must stop. */
const GIVEN_UP_AFTER = { speaker: 10 * MINUTE, light: 10 * MINUTE, siren: DAY };

type Undo = SavedDeviceState["undo"];

/** Call it before the change. Only the first change of each setting finds the device as it was. */
export function saveDeviceState({ state }: World, device: Device, ring: Purpose, undo: Undo): SavedDeviceState {
  const before = state.savedDeviceStates[device.id];
  const kind = device.kind === "speaker" || device.kind === "light" ? device.kind : "siren";
  const known = before?.undo ?? [];
  const isNew = ({ service }: Undo[number]): boolean =>
    !known.some((call) => kind !== "speaker" || call.service === service);
  const kept = before?.putBackAt === undefined ? before : undefined;
  const saved: SavedDeviceState = { ...kept, kind, ring, undo: [...known, ...undo.filter(isNew)], dueAt: undefined };
  state.savedDeviceStates[device.id] = saved;
  return saved;
}

/** Call it once a change has been accepted. */
export function markLeft({ state, snapshot, household }: World, id: string, set: Record<string, unknown>): void {
  const saved = state.savedDeviceStates[id];
  const entity = household.states.get(id);
  if (saved) saved.left = { set, seen: entity && settingsOf(entity), at: snapshot.now };
}

/** A device that rounds or limits what it was given still shows what it showed just after the call. */
function wasChangedBySomeone({ snapshot, household }: World, id: string, { left }: SavedDeviceState): boolean {
  const entity = household.states.get(id);
  if (!left || !entity || snapshot.now - left.at < SETTLES_IN) return false;
  if (entity.state === "unavailable" || entity.state === "unknown") return false;
  return !hasSettings(entity, left.set) && !(left.seen && hasSettings(entity, left.seen));
}

/** For a device that is not ringing. True if anything was forgotten. */
export function tidySavedState(world: World, id: string): boolean {
  const { state, snapshot } = world;
  const saved = state.savedDeviceStates[id];
  if (!saved) return false;
  const { kind, dueAt = snapshot.now, putBackAt } = saved;
  // It is kept for a moment more, since a new siren would find the device still showing the last one's settings.
  const isOver =
    putBackAt === undefined ? snapshot.now - dueAt > GIVEN_UP_AFTER[kind] : snapshot.now - putBackAt > SETTLES_IN;
  const isOverruled = putBackAt === undefined && wasChangedBySomeone(world, id, saved);
  if (isOver || (isOverruled && kind !== "speaker")) delete state.savedDeviceStates[id];
  else if (isOverruled)
    Object.assign(saved, { left: undefined, undo: saved.undo.filter(({ service }) => service !== "volume_set") });
  return isOver || isOverruled;
}

/** Music goes on only once the volume is down again. */
const ORDER = ["volume_set", "volume_mute", "media_play"];

/** `isNeeded` leaves out a call that would do harm now. */
export function putBackAttempt(
  world: World,
  device: Device,
  isNeeded: (service: string) => boolean = () => true,
): Attempt | undefined {
  const { state, snapshot } = world;
  const { id } = device;
  const saved = state.savedDeviceStates[id];
  if (!saved || saved.putBackAt !== undefined) return undefined;
  saved.dueAt ??= snapshot.now;
  const calls = saved.undo
    .filter(({ service }) => isNeeded(service))
    .sort((a, b) => ORDER.indexOf(a.service) - ORDER.indexOf(b.service))
    .map(({ service, data }) => ({
      name: "restore" as const,
      action: `${domainOf(id)}.${service}`,
      data: { entity_id: id, ...data },
      onOk() {
        // An idle speaker may never show the volume that it was given back.
        if (typeof data.volume_level === "number") state.volumes[id] = data.volume_level;
        saved.left = undefined;
      },
    }));
  return {
    device,
    purpose: saved.ring,
    calls,
    key: "restore",
    onDone(then) {
      // A siren may have taken the device again meanwhile. Then what was remembered still holds.
      if (state.savedDeviceStates[id] === saved) saved.putBackAt = then.snapshot.now;
    },
  };
}
