import { guard, type Log } from "../../base/log.ts";
import type { Phone } from "../../views/alarms/household.ts";
import { readPress } from "../../views/alarms/pushes.ts";
import type { Scene } from "../../views/scene.ts";
import type { Rest } from "../home-assistant/rest.ts";
import type { CoreTask } from "../home-assistant/task.ts";
import type { Answers } from "./answers.ts";
import type { Devices } from "./devices.ts";
import { readPersonName } from "./lookups.ts";

export interface ButtonDeps {
  base: string;
  log: Log;
  answers: Answers;
  devices: Devices;
  phones(): readonly Phone[];
  scene(): Scene;
}

interface PressEvent {
  data: { action?: unknown };
  context?: { user_id?: string | null };
}

/** Listens for "I'm in the shelter". */
export function buttonTask({ base, log, answers, devices, phones, scene }: ButtonDeps): CoreTask {
  const onPress = async ({ data, context }: PressEvent, rest: Rest): Promise<void> => {
    const places = scene().places.map(({ name }) => name);
    const press = readPress(base, data.action, places);
    if (!press) return;
    devices.stopRepeats(press.place, press.isTest);
    const person = context?.user_id ? await readPersonName(rest, context.user_id).catch(() => "") : "";
    const phone = phones().find(({ action }) => action === press.phone)?.name ?? press.phone;
    const name = answers.add(scene(), press, person, phone);
    if (name) log.info(`${press.place}: ${name} has answered the siren.`);
  };
  const message = { type: "subscribe_events", event_type: "mobile_app_notification_action" };
  return {
    what: "listen for the phones' buttons",
    run: (session, rest) =>
      session.subscribe<PressEvent>(message, (event) => guard(log, "an answer", () => onPress(event, rest))),
  };
}
