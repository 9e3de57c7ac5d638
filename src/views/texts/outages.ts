import { escapeMarkdown } from "../../base/text.ts";
import type { SourceName } from "../../sources/health-report.ts";
import type { Note } from "./notifications.ts";

/** What is lost without each source whose failure would otherwise go unseen. The key also names its `_url` option. */
const LOSSES = {
  archive: {
    what: "The archive of alerts",
    lost: "Alerts and all-clears from while the add-on was stopped or offline may be missing from the status and the history.",
  },
  areas: {
    what: "The official list of areas",
    lost: "New, renamed and retired areas, and changes to the time to reach shelter, are not picked up. The last good list is used.",
  },
  shapes: {
    what: "The file of the areas' shapes",
    lost: "If an area's borders change, a position may be given the wrong area, and the map shows the old borders. The last good shapes are used.",
  },
} satisfies Partial<Record<SourceName, { what: string; lost: string }>>;

type QuietSource = keyof typeof LOSSES;
export const QUIET_SOURCES = Object.keys(LOSSES) as QuietSource[];

export function outageNote(source: QuietSource, cause: string): Note {
  const { what, lost } = LOSSES[source];
  const remedy = `If it has moved, update the add-on or set \`${source}_url\`. This notice goes away by itself when it can be read again.`;
  return {
    title: `${what} has not been read for a day`,
    message: `${lost}\n\nLikely cause: ${escapeMarkdown(cause)}.\n\n${remedy}`,
  };
}
