import { unique } from "../../../base/collections.ts";
import type { CityEvent } from "../../../status/contract.ts";
import { retell } from "./events.ts";
import type { Device } from "./household.ts";
import { type Ring, ringsOf } from "./rings.ts";
import type { AlarmEvent } from "./state.ts";
import { type Target, targetsOf } from "./targets.ts";
import { isSteady, wantedOfLight, wantedOfSiren } from "./wanted-light.ts";
import { wantedOfPhone } from "./wanted-phone.ts";
import { wantedOfSpeaker } from "./wanted-speaker.ts";
import type { DeviceWish, WantedState } from "./wanted-state.ts";
import { forOneDevice, isHiding, isKeptIn, type World } from "./world.ts";

/** The option's alarms, the automations', and those of a test of devices. */
export function alarmsInUse({ alarms, state }: Pick<World, "alarms" | "state">): World["alarms"] {
  return unique([...alarms, ...state.events.flatMap(({ testOf }) => testOf ?? [])]);
}

export const allTargets = (world: World): Map<string, Target[]> =>
  targetsOf(alarmsInUse(world), world.snapshot.places, world.household);

/** Whether a speaker or a light that has nothing more to do stays as the alarm left it. */
function isStillNeeded(world: World, { id, kind }: Device, serves: readonly string[], rings: readonly Ring[]): boolean {
  const { snapshot, state } = world;
  if (snapshot.now >= (state.savedDeviceStates[id]?.until ?? Number.POSITIVE_INFINITY)) return false;
  // The demo's alerts end with it.
  if (snapshot.isTest && snapshot.stopped) return false;
  // A lamp that we lit would give away the people who hide, and so would their music.
  if (isHiding(snapshot)) return kind === "speaker" && serves.length > 0;
  if (rings.some(({ heard, isWaiting }) => isWaiting || (heard.testOf && heard.kind === "siren"))) return true;
  return serves.some((place) => isKeptIn(snapshot, place) && !(kind === "light" && isHiding(snapshot, place)));
}

function wantedOf(world: World, device: Device, targets: readonly Target[], rings: readonly Ring[]): WantedState {
  const { id, kind } = device;
  if (kind === "phone") return wantedOfPhone(world, id, targets, rings);
  // Nothing would turn a bell off while the program is down.
  if (kind === "siren") return (!world.snapshot.stopped && wantedOfSiren(world, rings)) || { type: "as_before" };
  const serves = unique(targets.map(({ place }) => place));
  const ringing = kind === "light" ? wantedOfLight(world, serves, rings) : wantedOfSpeaker(world, rings);
  if (ringing) return ringing;
  if (!isStillNeeded(world, device, serves, rings)) return { type: "as_before" };
  const saved = world.state.savedDeviceStates[id];
  const isCutShort = saved && saved.putBackAt === undefined && !isSteady(saved.look);
  return isCutShort ? { type: "look", purpose: saved.ring, look: "white", lasts: 0 } : { type: "as_left" };
}

/**
 * What each device should be doing now, from the places' statuses, where each phone is, the answers and the time. It
 * changes nothing. A device that no alarm names any more is among them until it has been put back.
 */
export function wantedStates(world: World): DeviceWish[] {
  const { snapshot, state } = world;
  const retold = new Map<AlarmEvent, CityEvent | undefined>();
  const retellOnce = (heard: AlarmEvent): CityEvent | undefined => {
    if (!retold.has(heard)) retold.set(heard, retell(snapshot, state, heard));
    return retold.get(heard);
  };
  const targets = allTargets(world);
  const named = [...targets.values()].flatMap((own) => own[0]?.device ?? []);
  const changed = Object.entries(state.savedDeviceStates).flatMap(([id, { kind }]) =>
    targets.has(id) ? [] : { id, kind },
  );
  return [...named, ...changed].map((device) => {
    const own = targets.get(device.id) ?? [];
    const rings = forOneDevice(world, () => ringsOf(world, own, retellOnce)) ?? [];
    // While Core starts, a group may not yet list the members that it is holding.
    const holding = own.length > 0 ? own : (targets.get(state.savedDeviceStates[device.id]?.ring.named ?? "") ?? []);
    const wanted = forOneDevice(world, () => wantedOf(world, device, holding, rings));
    return { device, rings, wanted: wanted ?? { type: "as_left" } };
  });
}
