import { MINUTE, SECOND } from "../../base/time.ts";
import type { FeatureContext } from "../feature.ts";
import type { Alarm } from "./logic/alarm.ts";
import type { World } from "./logic/world.ts";

const TOLD_AFTER = MINUTE;
/** By then the blueprints have said which phones their own automations warn. */
const CONNECTED_FOR = 10 * SECOND;

/** Says when phones are to be told that no alert can be received, and when that they can again. */
export class Blindness {
  feed: World["feed"];
  warnedByAutomations: Pick<Alarm, "phones" | "phoneDevices"> = { phones: [], phoneDevices: [] };
  private connectedAt = 0;

  constructor(private readonly context: Pick<FeatureContext, "health" | "snapshot" | "clock">) {}

  onConnect(): void {
    this.connectedAt = performance.now();
  }

  check(): void {
    const { health, snapshot, clock } = this.context;
    const { blind, starting } = snapshot().health;
    const now = performance.now();
    const isBlind = health.unseenFor(now) >= TOLD_AFTER && now - this.connectedAt >= CONNECTED_FOR;
    const news = isBlind ? "blind" : !blind && !starting && "back";
    if (news !== this.feed?.news) this.feed = news ? { news, since: clock.timeOfDay() } : undefined;
  }
}
