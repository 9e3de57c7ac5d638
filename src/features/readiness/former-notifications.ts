import { productName } from "../../home-assistant/entity.ts";
import type { CoreTask } from "../../home-assistant/task.ts";

interface Shown {
  notification_id: string;
  title: string | null;
}

/** After `sensor_name` changes, nothing else would ever take down what was shown under the old one. */
export function formerNotificationsTask(former: string): CoreTask {
  // The title tells `red_alert`'s from those of `red_alert_2`, whose ids begin alike.
  const isFormer = ({ notification_id, title }: Shown): boolean =>
    notification_id.startsWith(`${former}_`) && (title ?? "").startsWith(`${productName(former)}: `);
  return {
    what: "dismiss the notifications of the former name",
    async run(session) {
      const shown = await session.call<Shown[]>({ type: "persistent_notification/get" });
      for (const { notification_id } of shown.filter(isFormer)) {
        await session.service("persistent_notification", "dismiss", { notification_id });
      }
    },
  };
}
