import { withinCoresLimit } from "../outputs/event-size.ts";
import { Outbox, type QueuedEvent } from "../outputs/outbox.ts";
import { awaitsSources, stillTrue } from "../views/events/still-true.ts";
import type { Context } from "./context.ts";

export function createOutbox(context: Context, destination: string, saved: QueuedEvent[] | undefined): Outbox {
  const { log, clock, health, scene, requestSave } = context;
  return new Outbox(
    {
      destination,
      log,
      now: () => clock.now(),
      stillTrue: (event, at) => stillTrue(scene(), event, at),
      isUncertain: (event) => awaitsSources(scene(), event, health.isCaughtUp(performance.now())),
      fit: (event) => withinCoresLimit(event, scene()),
      onChange: requestSave,
    },
    saved,
  );
}
