import type { Frame } from "../frame.ts";
import { listed } from "./notifications.ts";

/** What the log says of a frame: each new message, each event for a place, and the window's close. */
export function logLines({ news, cityEvents, closed }: Frame): string[] {
  const messages = news.map(({ headline, areas, newAreas }) => {
    const names = listed(newAreas.map(({ name }) => name)).en;
    return `${headline.type} from ${headline.source}, ${newAreas.length} new of ${areas.length}: ${headline.title}: ${names}`;
  });
  return [
    ...messages,
    ...cityEvents.map(({ place, type, status, message }) => `${place}: ${type}, status now ${status}: ${message}`),
    ...(closed ? [`The window closed (messages with news: ${closed.count}). That is not an all-clear.`] : []),
  ];
}
