import type { SourceContext } from "./source.ts";

/** How much of a reply that cannot be read is kept in the recording. */
const RECORDED_JUNK = 2000;

/** Passes the live file's or Tzofar's replies to the intake, and records them for `replay`. */
export class PayloadReceiver {
  private lastJunk = "";

  constructor(
    private readonly source: "live" | "tzofar",
    private readonly context: SourceContext,
  ) {}

  /** Throws if the reply cannot be read. */
  receive(text: string): void {
    const { intake, recorder, clock } = this.context;
    const at = clock.timeOfDay();
    try {
      if (text) clock.commit();
      intake[this.source](text);
    } catch (error) {
      // The same error page can come every second for hours, and would push the alerts out of the recording.
      const junk = text.slice(0, RECORDED_JUNK);
      if (junk !== this.lastJunk) recorder.record(at, this.source, JSON.stringify(junk));
      this.lastJunk = junk;
      throw error;
    }
    // It is valid JSON, so no line break is inside a string, and removing them changes nothing.
    if (text) recorder.record(at, this.source, text.replace(/[\r\n]\s*/g, ""));
  }
}
