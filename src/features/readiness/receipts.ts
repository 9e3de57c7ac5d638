import type { CoreTask } from "../../home-assistant/task.ts";
import { probeTag } from "./logic/probes.ts";

/** Android fires this event, with the push's data, as soon as a push that asks for it has arrived. */
export function receiptsTask(base: string, onReceipt: (phone: string) => unknown): CoreTask {
  const prefix = probeTag(base, "");
  const onEvent = ({ data: { tag } }: { data: { tag?: unknown } }): void => {
    if (typeof tag === "string" && tag.startsWith(prefix)) onReceipt(tag.slice(prefix.length));
  };
  return {
    what: "listen for the phones' receipts",
    run: (session) =>
      session.subscribe({ type: "subscribe_events", event_type: "mobile_app_notification_received" }, onEvent),
  };
}
