import { SECOND } from "../../base/time.ts";
import { replyText } from "../decode.ts";
import { type Fetched, type Fetcher, STALE_AFTER } from "../fetch.ts";
import { PolledSource } from "../polled-source.ts";
import type { Source, SourceContext } from "../source.ts";
import { HistoryReader, type HistoryReading } from "./decode.ts";
import { parseRows } from "./rows.ts";

const POLL_EVERY = 10 * SECOND;

/** The Command's history file: the safety net for messages that the live file hid. */
export function historySource(context: SourceContext): Source {
  const url = new URL(context.options.history_url);
  let reader = new HistoryReader();
  let last: Fetched | undefined;

  async function poll(fetcher: Fetcher, isSecondTry = false): Promise<void> {
    const askedAt = performance.now();
    const reply = await fetcher.get(url, last?.validators);
    const { body } = reply;
    if (!body || last?.body?.equals(body)) return context.intake.pass("history", { messages: [], skipped: [] });
    const reading = await context.intake.readRows(reader, parseRows(replyText(body)));
    // The machine has stalled. An all-clear from before that may have a siren behind it, so all is read afresh.
    if (!isSecondTry && performance.now() - askedAt > STALE_AFTER) {
      reader = new HistoryReader();
      last = undefined;
      return poll(fetcher, true);
    }
    receiveRows(context, "history", reading);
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
export function receiveRows(
  { intake, recorder, clock }: SourceContext,
  source: "history" | "archive",
  reading: HistoryReading,
): void {
  // A reply that was cut before its first new row must not count as an answer, which would let the window close.
  if (!reading.failure || reading.messages.length > 0) intake.pass(source, reading);
  if (reading.rows.length > 0) recorder.record(clock.timeOfDay(), "history", JSON.stringify(reading.rows));
  if (reading.failure) throw reading.failure;
}
