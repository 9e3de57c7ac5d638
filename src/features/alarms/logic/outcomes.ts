import { groupBy } from "../../../base/collections.ts";
import { isoTime } from "../../../base/time.ts";
import type { CallResult, DeviceOutcome, Outcome } from "../contract.ts";
import type { Device } from "./household.ts";
import type { Purpose } from "./wanted-state.ts";

const KEPT = 200;

/** The latest calls. A repeat, a pulse or a retry is left out unless its result differs from the one before. */
export class OutcomeLog {
  /** Oldest first. `id` is the device that was called, which may be a member of the outcome's. */
  private entries: { id: string; outcome: Outcome }[] = [];

  constructor(private readonly onChange: (added?: Outcome) => void) {}

  get all(): Outcome[] {
    return this.entries.map(({ outcome }) => outcome);
  }

  /** False if it is nothing new. */
  add(
    { id, kind }: Device,
    purpose: Purpose,
    call: Outcome["call"],
    result: CallResult,
    took = 0,
    error?: string,
  ): boolean {
    const { kind: ring, place, isTest: is_test, named: device = id } = purpose;
    const at = isoTime(purpose.at);
    const last = this.entries.findLast(
      (entry) => entry.id === id && entry.outcome.call === call && entry.outcome.at === at,
    );
    if (last?.outcome.result === result && last.outcome.place === place) return false;
    const outcome = { device, kind, call, result, error, ms: Math.round(took), at, ring, place, is_test };
    this.entries = [...this.entries.slice(1 - KEPT), { id, outcome }];
    this.onChange(outcome);
    return true;
  }

  /** The device has proved its latest ring. */
  confirm(id: string, isTest?: boolean): void {
    const own = this.entries.filter(
      (entry) => entry.id === id && (isTest ?? entry.outcome.is_test) === entry.outcome.is_test,
    );
    const at = own.findLast(
      ({ outcome }) => ["siren", "hide", "pre_alert"].includes(outcome.ring) || isTest === undefined,
    )?.outcome.at;
    for (const entry of own) {
      if (entry.outcome.at === at && entry.outcome.result === "ok")
        entry.outcome = { ...entry.outcome, confirmed: true };
    }
    this.onChange();
  }

  /** A new test's report must not hold the failures of the one before. */
  forgetTests(): void {
    this.entries = this.entries.filter(({ outcome }) => !outcome.is_test);
    this.onChange();
  }
}

/** One line for each device, failures first. A call that worked when it was tried again has not failed. */
export function byDevice(outcomes: readonly Outcome[]): DeviceOutcome[] {
  const lines = [...groupBy(outcomes, ({ device }) => device).values()].flatMap((own) => {
    const latest = [...new Map(own.map((outcome) => [outcome.call, outcome])).values()];
    const shown = latest.find(({ result }) => result !== "ok") ?? latest[0];
    if (!shown) return [];
    const { device, kind, result, ms, error } = shown;
    return {
      device,
      kind,
      result,
      ms,
      ...(error && { error }),
      ...(own.some(({ confirmed }) => confirmed) && { confirmed: true as const }),
    };
  });
  return lines.sort((a, b) => Number(a.result === "ok") - Number(b.result === "ok"));
}

/** Its line in the log. Core's words may name someone's phone, so a push's are left to the page. */
export function describeOutcome({ is_test, ring, place, device, kind, call, result, ms, error }: Outcome): string {
  const line = `Alarm (${is_test ? "test, " : ""}${ring}, ${place}): ${device}, ${call}: ${result} in ${ms} ms`;
  return error && kind !== "phone" ? `${line} (${error}).` : `${line}.`;
}
