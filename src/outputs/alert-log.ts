import { guard, type Log } from "../base/log.ts";
import { DebouncedTask } from "../base/pacing.ts";
import type { Frame } from "../views/frame.ts";
import { listed } from "../views/texts/notifications.ts";
import { AFTER_THE_ALERT } from "./files/pace.ts";
import type { Output } from "./output.ts";

/** Tells the log what happened, after the alert has left. */
export function alertLog(log: Log): Output {
  const write = ({ news, cityEvents, closed }: Frame): void => {
    for (const { headline, areas, newAreas } of news) {
      const names = listed(newAreas.map(({ name }) => name));
      log.info(
        `${headline.type} from ${headline.source}, ${newAreas.length} new of ${areas.length}: ${headline.title}: ${names}`,
      );
    }
    for (const { place, type, status, message } of cityEvents)
      log.info(`${place}: ${type}, status now ${status}: ${message}`);
    if (closed) log.info(`The window closed (messages with news: ${closed.count}). That is not an all-clear.`);
  };
  const waiting: Frame[] = [];
  const task = new DebouncedTask(async () => guard(log, "the log", () => waiting.splice(0).forEach(write)));
  return {
    start: () => undefined,
    publish(frame) {
      waiting.push(frame);
      task.request(AFTER_THE_ALERT / 2);
    },
    stop: () => task.finish(),
  };
}
