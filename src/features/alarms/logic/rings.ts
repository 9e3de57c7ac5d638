import { isInShelter } from "../../../alerts/instructions.ts";
import { unique } from "../../../base/collections.ts";
import { MINUTE } from "../../../base/time.ts";
import { follows, HOME } from "../../../engine/place.ts";
import type { CityEvent } from "../../../status/contract.ts";
import type { Alarm } from "./alarm.ts";
import { isEndOfTest, isOnHold, wakes } from "./events.ts";
import type { Device, Household } from "./household.ts";
import { isInHours } from "./quiet-hours.ts";
import type { AlarmEvent, NeedsAllClear, Progress } from "./state.ts";
import { forOtherPlace, ROWS, type Row, type RowName } from "./table.ts";
import { merged, type Target } from "./targets.ts";
import { infiltrationSince, isHiding, isKeptIn, type World } from "./world.ts";

/** One event on one device. */
export interface Ring {
  device: Device;
  /** The id in the alarm: the device's own, or its group's. */
  named: string;
  /** For its volume, voice and the like. */
  alarm: Alarm;
  heard: AlarmEvent;
  /** As things are now. */
  event: CityEvent;
  row: Row;
  /** It falls in the alarm's quiet hours. Only a phone has such a ring. */
  isQuiet: boolean;
  /** It waits for an automation's conditions, or for the sources to confirm an all-clear. */
  isWaiting: boolean;
  /** Undefined until the device has sounded. */
  progress: Progress | undefined;
}

/** The part of the world that decides which row rings. A replay has no more. */
export type Circumstances = Pick<World, "snapshot" | "state" | "alarms" | "doubtedUpTo"> & {
  household: Pick<Household, "timeZone">;
};

/** After this long people may be back in bed, although no all-clear came. A new pre-alert must wake them. */
const STILL_SHELTERING_FOR = 5 * MINUTE;

/** People may come out. An all-clear with no instruction follows a "stay near" that nobody lifted. */
export const isAllClear = ({ reason, instruction }: CityEvent): boolean =>
  reason === "all_clear" && instruction !== null;

/** Whether an alarm of the event's place rings for it, its conditions aside. */
export function ringsFor(alarm: Alarm, { kind, threat, event, testOf }: AlarmEvent): boolean {
  if (testOf) return alarm === testOf;
  if (event.is_test && !alarm.tests) return false;
  if (kind === "pre_alert" && !alarm.preAlerts) return false;
  return threat === null || follows(alarm, threat);
}

export function needOf(
  { state }: Pick<World, "state">,
  id: string,
  { place, is_test }: CityEvent,
): NeedsAllClear | undefined {
  return state.needsAllClear.find((need) => need.device === id && need.place === place && need.isTest === is_test);
}

interface Situation {
  world: Circumstances;
  device: Device;
  /** The places whose alarms name the device. */
  serves: readonly string[];
  heard: AlarmEvent;
  event: CityEvent;
  need: NeedsAllClear | undefined;
}

/** An end reaches only the devices that rang. */
function rowOfEnd({ world: { snapshot }, device, serves, heard, event, need }: Situation): RowName | undefined {
  // A clip that has begun is played to its end.
  if (!need && !heard.progress[device.id]) return undefined;
  if (need?.lapsedAt !== undefined && !heard.progress[device.id]) {
    const isForUs = heard.heardAt > need.lapsedAt && event.cities.some((city) => need.cities.includes(city));
    return isForUs && isAllClear(event) ? "late_all_clear" : undefined;
  }
  if (event.reason === null) return "notice";
  // Another place's soft tone would tell everyone in earshot that it is over.
  const standsNearby = [HOME, ...serves].some((place) => isKeptIn(snapshot, place));
  if (device.kind === "speaker" && event.place !== HOME && standsNearby) return "notice";
  return isAllClear(event) ? "all_clear" : "lapse";
}

function rowNameOf(situation: Situation): RowName | undefined {
  const { world, heard, event, need } = situation;
  if (heard.kind === "end") return rowOfEnd(situation);
  if (heard.kind === "notice") return "notice";
  const hides = isHiding(world.snapshot, event.place);
  if (heard.kind === "siren")
    return event.threat === "infiltration" ? "infiltration" : hides ? "siren_while_hiding" : "siren";
  if (hides) return "pre_alert_while_hiding";
  const isSheltering = isInShelter(event.instruction) && heard.heardAt - (need?.sirenAt ?? 0) < STILL_SHELTERING_FOR;
  return heard.kind === "pre_alert" && isSheltering ? "notice" : "pre_alert";
}

/** A speaker keeps most news that wakes nobody to itself. */
function isSpoken({ heard, event, need }: Situation, name: RowName, alarm: Alarm): boolean {
  if (name !== "notice" && heard.kind !== "end") return true;
  if (event.status === "alert") return true;
  // A real alert may be what ended a test, and its siren comes next.
  if (heard.kind !== "end" || !alarm.allClears || isEndOfTest(event)) return false;
  return isAllClear(event) || event.reason === null || !need || need.sirenAt !== undefined;
}

function rowOf(situation: Situation, alarm: Alarm): Row | undefined {
  const { world, device, heard, event } = situation;
  const name = rowNameOf(situation);
  if (!name || device.kind === "phone") return name && ROWS[name];
  if (device.kind === "speaker" && !isSpoken(situation, name, alarm)) return undefined;
  // An infiltration silences what was ringing, even on an alarm that leaves infiltrations out.
  const hidingSince = infiltrationSince(world.snapshot);
  const since = heard.kind === "siren" ? (heard.soundedAt ?? heard.heardAt) : heard.heardAt;
  if (event.threat !== "infiltration" && hidingSince !== undefined && hidingSince > since) return undefined;
  const hides = hidingSince !== undefined;
  const own = ROWS[name === "notice" && hides ? "notice_while_hiding" : name];
  const row = event.place === HOME ? own : forOtherPlace(own, hides);
  return device.kind !== "voice" && row[device.kind] ? row : undefined;
}

function isInQuietHours({ world, heard, need }: Situation, { quietHours }: Alarm): boolean {
  const followsAlert = heard.isUnderAlert || (heard.kind === "end" && need?.wasAlert);
  if (!quietHours || followsAlert) return false;
  return isInHours(quietHours, heard.heardAt + world.snapshot.offset, world.household.timeZone);
}

/** What may ring one device, oldest first. `targets` are the device's, and `retell` gives an event as it is now. */
export function ringsOf(
  world: Circumstances,
  targets: readonly Target[],
  retell: (heard: AlarmEvent) => CityEvent | undefined,
): Ring[] {
  const { snapshot, state, alarms, doubtedUpTo = Number.NEGATIVE_INFINITY } = world;
  const serves = unique(targets.map(({ place }) => place));
  return state.events.flatMap((heard) => {
    const wanting = targets.filter(
      ({ alarm, place }) =>
        place === heard.event.place &&
        ringsFor(alarm, heard) &&
        (heard.testOf || alarms.includes(alarm)) &&
        heard.conditions[alarm.id] !== false,
    );
    const [first] = wanting;
    const event = first && retell(heard);
    if (!first || !event) return [];
    const { device, named } = first;
    const situation = { world, device, serves, heard, event, need: needOf(world, device.id, event) };
    const judged = wanting.filter(({ alarm }) => !alarm.hasConditions || heard.conditions[alarm.id]);
    const candidates = (judged.length > 0 ? judged : wanting).map(({ alarm }) => alarm);
    const awake = candidates.filter((alarm) => !isInQuietHours(situation, alarm));
    const isQuiet = awake.length === 0;
    const alarm = (isQuiet ? candidates : awake).reduce(merged);
    const row = isQuiet && device.kind !== "phone" ? undefined : rowOf(situation, alarm);
    const progress = heard.progress[device.id];
    const isWaiting = judged.length === 0 || heard.heardAt <= doubtedUpTo || (!progress && isOnHold(snapshot, heard));
    return row ? { device, named, alarm, heard, event, row, isQuiet, isWaiting, progress } : [];
  });
}

/** A siren takes the place of the place's earlier rings, and a pre-alert that of earlier pre-alerts. */
export function replaces(later: AlarmEvent, earlier: AlarmEvent): boolean {
  const isForSamePlace = later.event.place === earlier.event.place && later.event.is_test === earlier.event.is_test;
  return isForSamePlace && wakes(later) && wakes(earlier) && (later.kind === "siren" || earlier.kind !== "siren");
}

/** The rings that may sound now: those that do not wait, and that no later one has replaced. */
export function currentRings(rings: readonly Ring[]): Ring[] {
  const ready = rings.filter(({ isWaiting }) => !isWaiting);
  const isReplacedBy = (ring: Ring, later: Ring): boolean =>
    later.row.ring !== "notice" && replaces(later.heard, ring.heard);
  return ready.filter((ring, at) => !ready.slice(at + 1).some((later) => isReplacedBy(ring, later)));
}

/** Whether a ring has a round to begin, or one that is not over. One that has not begun may until it is stale. */
export function isRinging({ heard, progress }: Ring, rounds: number, now: number): boolean {
  if (!progress) return now < heard.until;
  return now < progress.nextAt || (now < progress.endsAt && progress.rounds < rounds);
}
