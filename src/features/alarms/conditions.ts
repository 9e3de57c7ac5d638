import { within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { placeOf } from "../../engine/place.ts";
import type { CityEvent } from "../../status/contract.ts";
import type { Alarm } from "./logic/alarm.ts";
import { ringsFor } from "./logic/rings.ts";
import type { AlarmEvent } from "./logic/state.ts";
import type { World } from "./logic/world.ts";

/** Whether an automation's own conditions pass for an event. */
export type Judge = (alarm: Alarm, event: CityEvent) => Promise<boolean>;

const JUDGED_WITHIN = SECOND;

/** Has each automation's conditions judged once for each event, and keeps the verdict with the event. */
export class Conditions {
  judge: Judge = async () => true;
  private readonly asked = new WeakMap<AlarmEvent, Set<string>>();

  constructor(private readonly onJudged: () => void) {}

  /** The judge has been asked when this returns. */
  ask({ alarms, state, snapshot }: World): void {
    for (const alarm of alarms.filter(({ hasConditions }) => hasConditions)) {
      const place = placeOf(alarm, snapshot.places)?.name;
      for (const heard of state.events) {
        const asked = this.asked.get(heard) ?? new Set();
        const isSettled = asked.has(alarm.id) || alarm.id in heard.conditions;
        if (isSettled || heard.event.place !== place || !ringsFor(alarm, heard)) continue;
        this.asked.set(heard, asked.add(alarm.id));
        void this.settle(alarm, heard);
      }
    }
  }

  private async settle(alarm: Alarm, heard: AlarmEvent): Promise<void> {
    try {
      heard.conditions[alarm.id] = await within(JUDGED_WITHIN, this.judge(alarm, heard.event));
    } catch {
      // A broken condition must not cost a siren.
      heard.conditions[alarm.id] = true;
    }
    this.onJudged();
  }
}
