import { listed } from "../../../base/note.ts";
import type { Update } from "../../../status/update.ts";

/** What the log says of an update: each new message, each event for a place, and the window's close. */
export function logLines({ news, cityEvents, closed }: Update): string[] {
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
