import { groupBy, unique } from "../../../base/collections.ts";
import { SECOND } from "../../../base/time.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Update } from "../../../status/update.ts";
import type { Alarm } from "./alarm.ts";
import { addEvent, alarmEventsOf, isWorthKeeping } from "./events.ts";
import { markSounded, tidyNeeds } from "./progress.ts";
import { type Ring, ringsOf } from "./rings.ts";
import { blankAlarmState } from "./state.ts";
import { targetsOf } from "./targets.ts";

/** A speaker with no voice has nothing to play but tones. */
const isNoticed = ({ device, row, alarm }: Ring): boolean =>
  device.kind !== "speaker" || Boolean(alarm.voice ?? row.speaker?.tone);

/** Gives a function from each update of a replay to the rings that begin with it, on devices that always work. */
function ringFollower(alarms: readonly Alarm[]): (update: Update) => Ring[] {
  const state = blankAlarmState();
  const household = { phones: [], states: new Map(), timeZone: undefined };
  let before: Snapshot | undefined;
  return (update) => {
    const { snapshot, news } = update;
    const world = { snapshot, state, alarms, household };
    const added = alarmEventsOf(update, before);
    before = snapshot;
    if (added.length === 0) return [];
    for (const heard of added) addEvent(state, heard, news.length > 0);
    const rings = [...targetsOf(alarms, snapshot.places, household).values()]
      .flatMap((targets) => ringsOf(world, targets, (heard) => (added.includes(heard) ? heard.event : undefined)))
      .filter(({ progress }) => !progress);
    for (const ring of rings) markSounded(world, ring, ring.alarm.ringSeconds * SECOND, snapshot.now);
    tidyNeeds(world, () => false);
    state.events = state.events.filter((heard) => isWorthKeeping(snapshot, heard));
    return rings.filter(isNoticed);
  };
}

/** Gives a function from each update of a replay to lines that name the devices which would have rung. */
export function ringExplainer(alarms: readonly Alarm[]): (update: Update) => string[] {
  const follow = ringFollower(alarms);
  return (update) => {
    const groups = groupBy(follow(update), ({ event, row }) => `${event.place}: WOULD RING ${row.ring} on`);
    return [...groups].map(([start, rings]) => `${start} ${rings.map(({ device }) => device.id).join(", ")}.`);
  };
}

/** The same, as the devices that begin to sound for each place. */
export function whatRings(alarms: readonly Alarm[]): (update: Update) => { place: string; devices: string[] }[] {
  const follow = ringFollower(alarms);
  return (update) => {
    const audible = follow(update).filter(({ isQuiet }) => !isQuiet);
    const groups = groupBy(audible, ({ event }) => event.place);
    return [...groups].map(([place, rings]) => ({ place, devices: unique(rings.map(({ device }) => device.id)) }));
  };
}
