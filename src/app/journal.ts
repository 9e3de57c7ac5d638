import type { Log } from "../base/log.ts";
import type { Output } from "../outputs/output.ts";
import type { Frame } from "../views/frame.ts";
import { listed } from "../views/notes.ts";

/** Tells the log what happened, after the alert has left. */
export function journal(log: Log): Output {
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
  return {
    start: () => undefined,
    publish: (frame) => setImmediate(write, frame),
    stop: () => undefined,
  };
}
