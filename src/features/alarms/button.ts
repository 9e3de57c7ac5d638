import { guard, type Log } from "../../base/log.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { Answers } from "./answers.ts";
import type { Devices } from "./devices.ts";
import type { Phone } from "./logic/household.ts";
import { readPress } from "./logic/pushes.ts";
import { readPersonName } from "./lookups.ts";

export interface ButtonDeps {
  base: string;
  log: Log;
  answers: Answers;
  devices: Devices;
  phones(): readonly Phone[];
  snapshot(): Snapshot;
}

interface PressEvent {
  data: { action?: unknown };
  context?: { user_id?: string | null };
}

/** Listens for "I'm in the shelter". */
export function buttonTask({ base, log, answers, devices, phones, snapshot }: ButtonDeps): CoreTask {
  const onPress = async ({ data, context }: PressEvent, rest: Rest): Promise<void> => {
    const places = snapshot().places.map(({ name }) => name);
    const press = readPress(base, data.action, places);
    if (!press) return;
    devices.stopRepeats(press.place, press.isTest);
    const person = context?.user_id ? await readPersonName(rest, context.user_id).catch(() => "") : "";
    const phone = phones().find(({ action }) => action === press.phone)?.name ?? press.phone;
    const name = answers.add(snapshot(), press, person, phone);
    if (name) log.info(`${press.place}: ${name} has answered the siren.`);
  };
  const message = { type: "subscribe_events", event_type: "mobile_app_notification_action" };
  return {
    what: "listen for the phones' buttons",
    run: (session, rest) =>
      session.subscribe<PressEvent>(message, (event) => guard(log, "an answer", () => onPress(event, rest))),
  };
}
