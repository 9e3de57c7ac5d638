// Types only, with no imports: the card and the page use them too.

export type SourceName = "live" | "history" | "archive" | "areas" | "shapes" | "tzofar";

export interface SourceHealth {
  status: "waiting" | "ok" | "failing";
  /** The last failure. It stays after recovery. */
  error: string | null;
}

/** It is a new object only when something in it has changed, so `===` tells whether to show it again. */
export interface HealthReport {
  blind: boolean;
  /** Neither the live file nor Tzofar has answered yet. */
  starting: boolean;
  /** The history file fails though the live file answers, so its fault is no outage that both will come back from. */
  historyIsBroken?: boolean;
  sources: Partial<Record<SourceName, SourceHealth>>;
}
