import { listed } from "../../../base/note.ts";
import { followsSomeone } from "../../../engine/place.ts";
import type { Update } from "../../../status/update.ts";

/** What the log says of an update: each new message, each event for a place, and the window's close. */
export function logLines({ snapshot, news, cityEvents, closed }: Update): string[] {
  // Even without its message, such a line would stand beside the siren's areas and show where the person was.
  const people = snapshot.places.filter(followsSomeone).map(({ name }) => name);
  const logged = cityEvents.filter(({ place }) => !people.includes(place));
  const messages = news.map(({ headline, areas, newAreas }) => {
    const names = listed(newAreas.map(({ name }) => name)).en;
    return `${headline.type} from ${headline.source}, ${newAreas.length} new of ${areas.length}: ${headline.title}: ${names}`;
  });
  return [
    ...messages,
    ...logged.map(({ place, type, status, message }) => `${place}: ${type}, status now ${status}: ${message}`),
    ...(closed ? [`The window closed (messages with news: ${closed.count}). That is not an all-clear.`] : []),
  ];
}
