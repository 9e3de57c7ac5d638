import * as z from "zod/mini";
import { parseReply } from "../decode.ts";
import { FeedError } from "../failure.ts";

const Cursor = z.object({ dateTime: z.string(), category_Desc: z.string(), data: z.string() });
export type Cursor = z.infer<typeof Cursor>;

const ArchivePage = z.object({
  alarmsGroupedByDate: z.array(z.object({ value: z.array(z.unknown()) })),
  lastRetrievedAlarm: z.catch(z.optional(Cursor), undefined),
});

/** The rows of a reply, newest first and not yet checked. */
export interface RowList {
  rows: unknown[];
  /** The reply was cut off. Its whole rows, which are the newest, still count. */
  failure?: FeedError;
  /** Set for a page of the archive. `next` is the row after which the next page begins. */
  page?: { next: Cursor | undefined };
}

/** Reads a plain list (the history file, and the archive before November 2026) or a page of today's archive. */
export function parseRows(reply: string): RowList {
  if (reply === "") return { rows: [] };
  if (reply.startsWith("[")) return parseList(reply);
  const page = ArchivePage.safeParse(parseReply(reply)).data;
  if (!page) throw new FeedError("the reply is JSON, but not a list of alerts");
  return { rows: page.alarmsGroupedByDate.flatMap(({ value }) => value), page: { next: page.lastRetrievedAlarm } };
}

function parseList(reply: string): RowList {
  try {
    return { rows: parseReply(reply) as unknown[] };
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    const wholeRows = `${reply.slice(0, reply.lastIndexOf("}") + 1)}]`;
    return { rows: parseReply(wholeRows) as unknown[], failure: error };
  }
}
