import * as z from "zod/mini";
import { FRESH_FOR } from "../../alerts/message.ts";
import { Outbox, type QueuedEvent } from "../../home-assistant/outbox.ts";
import type { HealthReport } from "../../sources/health-report.ts";
import { awaitsSources, stillTrue } from "../../status/still-true.ts";
import type { Update } from "../../status/update.ts";
import type { FeatureContext } from "../feature.ts";
import type { Announcement } from "./logic/announcement.ts";
import { withinCoresLimit } from "./logic/event-size.ts";

export type QueuedAlert = QueuedEvent<Announcement>;

const EventCore = z.object({ type: z.string(), title: z.string(), timestamp: z.string(), cities: z.array(z.string()) });
export const QueuedAlerts = z.array(
  z.object({ at: z.number(), event: z.custom<Announcement>((event) => EventCore.safeParse(event).success) }),
);

/** Alerts on their way to Home Assistant or the broker. They are in the saved state, as `part`, until they arrive. */
export class AlertOutbox extends Outbox<Announcement> {
  private health: HealthReport | undefined;

  constructor(
    context: Pick<FeatureContext, "log" | "clock" | "health" | "snapshot" | "saved">,
    destination: string,
    part: string,
  ) {
    const { log, clock, health, snapshot } = context;
    const saved = context.saved.open(part, QueuedAlerts, []);
    super(
      {
        destination,
        log,
        now: () => clock.now(),
        maxAge: FRESH_FOR,
        // An event for one of my places never waits behind the country's backlog.
        isUrgent: (event) => "place" in event,
        describe: ({ type, timestamp, title }) => `the ${type} of ${timestamp} (${title})`,
        stillTrue: (event, at) => stillTrue(snapshot(), event, at),
        isUncertain: (event) => awaitsSources(snapshot(), event, health.isCaughtUp(performance.now())),
        fit: (event) => withinCoresLimit(event, snapshot()),
        // A test is left out: it must not play after a restart.
        onChange: () => saved.save(this.unsent.filter(({ event }) => !event.is_test)),
      },
      saved.value,
    );
  }

  /** A source that has just answered may settle whether a late event is still true. */
  onUpdate({ snapshot }: Update): void {
    if (snapshot.health === this.health) return;
    this.health = snapshot.health;
    this.flush();
  }
}
