import { guard, type Log } from "../../base/log.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import { type Press, readPress } from "./logic/pushes.ts";
import { readPersonName } from "./lookups.ts";

export interface ButtonDeps {
  log: Log;
  snapshot(): Snapshot;
  /** `person` gives the name of whoever the phone logs in as, or nothing. The ring must not wait for it. */
  onPress(press: Press, person: Promise<string>): unknown;
}

interface PressEvent {
  data: { action?: unknown };
  context?: { user_id?: string | null };
}

/** Listens for "I'm in the shelter". */
export function buttonTask({ log, snapshot, onPress }: ButtonDeps): CoreTask {
  const onEvent = ({ data, context }: PressEvent, rest: Rest): unknown => {
    const { display, places } = snapshot();
    const names = places.map(({ name }) => name);
    const press = readPress(display.base, data.action, names);
    const user = context?.user_id;
    return press && onPress(press, user ? readPersonName(rest, user).catch(() => "") : Promise.resolve(""));
  };
  const message = { type: "subscribe_events", event_type: "mobile_app_notification_action" };
  return {
    what: "listen for the phones' buttons",
    run: (session, rest) =>
      session.subscribe<PressEvent>(message, (event) => guard(log, "an answer", () => onEvent(event, rest))),
  };
}
