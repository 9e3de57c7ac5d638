import { MINUTE, SECOND } from "../../../base/time.ts";
import { type Attempt, domainOf } from "./device-call.ts";
import { type Device, supports } from "./household.ts";
import { hasSettings, lightData, presentLook, settingsOf } from "./looks.ts";
import { markSounded } from "./progress.ts";
import { markLeft, saveDeviceState } from "./saved-device-states.ts";
import { BEAT } from "./wanted-light.ts";
import type { WantedLook, WantedOn } from "./wanted-state.ts";
import type { World } from "./world.ts";

/** A device that is slow to report is not called again and again. */
const REPORTS_WITHIN = SECOND;
/** The bit of a siren's `supported_features`. */
const SIREN_DURATION = 16;

/** A switch is a lamp that cannot dim. */
export function lightAttempt(world: World, device: Device, wanted: WantedLook): Attempt | undefined {
  const { snapshot, state, household } = world;
  const { id } = device;
  const { look, ring, purpose, isNext, lasts } = wanted;
  const light = household.states.get(id);
  const before = state.savedDeviceStates[id];
  // A motion timer must not darken the way.
  const hasGoneOff =
    look !== "off" && light?.state === "off" && snapshot.now - (before?.left?.at ?? 0) > REPORTS_WITHIN;
  if (!isNext && !hasGoneOff && before?.look === look && before.putBackAt === undefined) return undefined;

  const present = presentLook(light);
  const saved = saveDeviceState(world, device, purpose, [
    { service: present ? "turn_on" : "turn_off", data: present ?? {} },
  ]);
  const { holdMinutes } = ring?.alarm ?? {};
  if (ring && !ring.progress) saved.until = holdMinutes && snapshot.now + holdMinutes * MINUTE;
  // A crash may come before the answer, and must not leave the lamp red or dark.
  if (look !== "white" && look !== "amber") saved.look = look;
  const data = look === "off" ? {} : lightData(look, light);
  const settings = { isOn: look !== "off", ...data };
  return {
    device,
    purpose,
    calls: [
      {
        name: "light",
        action: `${domainOf(id)}.turn_${look === "off" ? "off" : "on"}`,
        data: { entity_id: id, ...data },
      },
    ],
    key: `light ${purpose.at}`,
    isUrgent: ring !== undefined,
    isEvidence: true,
    isProvedBy: (entity) => entity !== light && hasSettings(entity, settings),
    onDone(then, took) {
      saved.look = look;
      markLeft(then, id, settings);
      if (!ring || !isNext) return;
      const progress = markSounded(then, ring, lasts, then.snapshot.now - took + BEAT);
      progress.blinks ??= look === "off";
    },
    onRefused(then) {
      saved.look = before?.look;
      // A light that never obeys is its owner's to change.
      if (!saved.left && light) markLeft(then, id, settingsOf(light));
    },
  };
}

export function sirenAttempt(world: World, device: Device, { ring, purpose, lasts }: WantedOn): Attempt | undefined {
  const { snapshot, state, household } = world;
  const { id } = device;
  const { progress } = ring;
  const siren = household.states.get(id);
  const before = state.savedDeviceStates[id];
  const isOurs = before !== undefined && before.putBackAt === undefined;
  if (progress && isOurs && (siren?.state !== "off" || snapshot.now < progress.nextAt)) return undefined;
  // Even one that seems to have been on is turned off: we may have turned it on ourselves, just before a crash.
  saveDeviceState(world, device, purpose, [{ service: "turn_off", data: {} }]);
  const duration = Math.ceil((progress ? progress.endsAt - snapshot.now : lasts) / SECOND);
  const stopsItself = domainOf(id) === "siren" && supports(siren, SIREN_DURATION);
  return {
    device,
    purpose,
    calls: [
      { name: "siren", action: `${domainOf(id)}.turn_on`, data: { entity_id: id, ...(stopsItself && { duration }) } },
    ],
    key: `siren ${purpose.at}`,
    isUrgent: true,
    isEvidence: true,
    isProvedBy: (entity) => entity.state === "on",
    onDone: (then) => markSounded(then, ring, lasts, then.snapshot.now + REPORTS_WITHIN),
  };
}
