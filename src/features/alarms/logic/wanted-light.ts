import { MINUTE, SECOND } from "../../../base/time.ts";
import { canDim, type Look } from "./looks.ts";
import { currentRings, type Ring } from "./rings.ts";
import { purposeOf, type WantedLook, type WantedOn } from "./wanted-state.ts";
import { statusAt, type World } from "./world.ts";

/** Half of a pulse. Faster would flood a Zigbee network, and come near the rates that can bring on a seizure. */
export const BEAT = 550;
const BLINKS: readonly Look[] = ["off", "white", "off"];
/** One round of a test, for a device that has no clip to time it. */
const TEST_LASTS = 5 * SECOND;

export const isSteady = (look: Look | undefined): boolean => look !== "red" && look !== "dim_red" && look !== "off";

const hasTimeLeft = ({ heard, progress }: Ring, now: number): boolean => now < (progress?.endsAt ?? heard.until);

/** The looks before a siren's white. */
function pulsesOf({ household }: World, { device, alarm, progress }: Ring): readonly Look[] {
  const light = household.states.get(device.id);
  if (canDim(light))
    return Array.from({ length: 2 * alarm.flashes }, (_, beat) => (beat % 2 === 0 ? "red" : "dim_red"));
  const blinks = progress ? progress.blinks : light?.state === "on";
  return blinks && alarm.flashes > 0 ? BLINKS : [];
}

function sirensLook(world: World, ring: Ring): WantedLook {
  const { now } = world.snapshot;
  const { alarm, event, progress } = ring;
  const pulses = pulsesOf(world, ring);
  const pulsesLast = (pulses.length + 2) * BEAT;
  const shown = progress?.rounds ?? 0;
  // A slow bulb gets fewer pulses, so that it turns white in time with the others.
  const isOutOfTime = progress !== undefined && now > progress.startedAt + pulsesLast + SECOND;
  const isNext = !progress || (shown <= pulses.length && now >= progress.nextAt && !isOutOfTime);
  const look = (!isOutOfTime && pulses[isNext ? shown : shown - 1]) || "white";
  const rings = Math.max(event.is_test ? TEST_LASTS : alarm.ringSeconds * SECOND, pulsesLast);
  const lasts = Math.min(rings, (alarm.holdMinutes ?? Number.POSITIVE_INFINITY) * MINUTE);
  return { type: "look", purpose: purposeOf(world, ring), ring, look, isNext, lasts };
}

/** `serves` are the places whose alarms name the light. */
export function wantedOfLight(world: World, serves: readonly string[], all: readonly Ring[]): WantedLook | undefined {
  const { snapshot } = world;
  const rings = currentRings(all).filter((ring) => hasTimeLeft(ring, snapshot.now));
  const siren = rings.findLast(({ row }) => row.light === "pulses");
  if (siren) return sirensLook(world, siren);
  const ring = rings.findLast(({ progress }) => !progress);
  if (!ring) return undefined;
  // Amber must not dim the way to the shelter.
  const isUnderAlert = serves.some((place) => statusAt(snapshot, place)?.level === "alert");
  const look = isUnderAlert && ring.heard.kind === "pre_alert" ? "white" : "amber";
  return { type: "look", purpose: purposeOf(world, ring), ring, look, isNext: true, lasts: 0 };
}

export function wantedOfSiren(world: World, all: readonly Ring[]): WantedOn | undefined {
  const rings = currentRings(all).filter((ring) => hasTimeLeft(ring, world.snapshot.now));
  const ring = rings.find(({ progress }) => !progress) ?? rings.at(-1);
  if (!ring) return undefined;
  const own = (ring.row.siren?.seconds ?? ring.alarm.ringSeconds) * SECOND;
  return {
    type: "on",
    purpose: purposeOf(world, ring),
    ring,
    lasts: ring.event.is_test ? Math.min(own, TEST_LASTS) : own,
  };
}
