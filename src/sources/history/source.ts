import { SECOND } from "../../base/time.ts";
import { replyText } from "../decode.ts";
import type { Fetched, Fetcher } from "../fetch.ts";
import { PolledSource } from "../polled-source.ts";
import type { Source, SourceContext } from "../source.ts";
import { HistoryReader } from "./decode.ts";
import { parseRows, type RowList } from "./rows.ts";

const POLL_EVERY = 10 * SECOND;

/** The Command's history file: the safety net for messages that the live file hid. */
export function historySource(context: SourceContext): Source {
  const url = new URL(context.options.history_url);
  const reader = new HistoryReader();
  let last: Fetched | undefined;

  async function poll(fetcher: Fetcher): Promise<void> {
    const reply = await fetcher.get(url, last?.validators);
    const { body } = reply;
    if (!body || last?.body?.equals(body)) return context.intake.pass("history", { messages: [], skipped: [] });
    await receiveRows(context, "history", reader, parseRows(replyText(body)));
    last = reply;
  }

  return new PolledSource(context, {
    name: "history",
    toleratedFailures: 1,
    setsClock: true,
    interval: () => POLL_EVERY,
    poll,
  });
}

/** Passes rows to the intake, and records the new ones. For a list that was cut off, it then throws. */
export async function receiveRows(
  { intake, recorder, clock }: SourceContext,
  source: "history" | "archive",
  reader: HistoryReader,
  list: RowList,
): Promise<void> {
  const reading = await intake.readRows(reader, list);
  // A reply that was cut before its first new row must not count as an answer, which would let the window close.
  if (!reading.failure || reading.messages.length > 0) intake.pass(source, reading);
  if (reading.rows.length > 0) recorder.record(clock.timeOfDay(), "history", JSON.stringify(reading.rows));
  if (reading.failure) throw reading.failure;
}
