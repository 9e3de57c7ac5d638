import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import { TimeoutError, within } from "../../base/pacing.ts";
import { cutChars } from "../../base/text.ts";
import { isoTime, SECOND } from "../../base/time.ts";
import { Refused } from "../../home-assistant/refused.ts";
import { type CoreSession, isMissingService } from "../../home-assistant/session.ts";
import type { CallResult, Outcome } from "./contract.ts";
import type { Ring } from "./logic/ring.ts";

/** What a call is made for. */
export type Purpose = Pick<Ring, "device" | "kind" | "place" | "isTest" | "at">;

export interface Call {
  name: Outcome["call"];
  /** Such as `light.turn_on`. */
  action: string;
  data: object;
  /** One of many alike, such as a pulse. It is recorded only if it fails. */
  isRoutine?: boolean;
  /** Called if the connection is lost before Core answers, even after the time limit. */
  onLost?(): void;
}

/** `lost` is a failure of the connection to Core, not of the device. `invalid` is data that the action does not take. */
export type Reply = CallResult | "lost" | "invalid";

export interface CallsDeps {
  log: Log;
  session(): Pick<CoreSession, "service"> | undefined;
  onOutcome(): void;
}

/** A Cast speaker takes some seconds to wake. A bulb that has not answered by now is not going to help. */
const LIMITS = { phone: 8 * SECOND, speaker: 8 * SECOND, voice: 8 * SECOND, light: 4 * SECOND };
const KEPT = 200;

function replyTo(error: unknown): Reply {
  if (error instanceof TimeoutError) return "timeout";
  if (!(error instanceof Refused)) return "lost";
  if (isMissingService(error)) return "missing";
  return error.cause === "invalid_format" ? "invalid" : "failed";
}

/** Calls Core's actions, each on one device and with a time limit, and keeps the outcomes. */
export class Calls {
  /** Oldest first. */
  outcomes: Outcome[] = [];

  constructor(private readonly deps: CallsDeps) {}

  /** The call has left when this returns. It never rejects. */
  async make(purpose: Purpose, { name, action, data, isRoutine, onLost }: Call): Promise<Reply> {
    const [domain = "", service = ""] = action.split(".");
    const start = performance.now();
    const answer =
      this.deps.session()?.service(domain, service, data) ?? Promise.reject(new Error("Home Assistant is down"));
    answer.catch((error: unknown) => replyTo(error) === "lost" && onLost?.());
    try {
      await within(LIMITS[purpose.device.kind], answer);
      if (!isRoutine) this.record(purpose, name, "ok", performance.now() - start);
      return "ok";
    } catch (error) {
      const reply = replyTo(error);
      const result = reply === "lost" || reply === "invalid" ? "failed" : reply;
      this.record(purpose, name, result, performance.now() - start, cutChars(describeError(error), 200));
      return reply;
    }
  }

  record(purpose: Purpose, call: Outcome["call"], result: CallResult, took = 0, error?: string): void {
    const { device, kind: ring, place, isTest: is_test } = purpose;
    const ms = Math.round(took);
    const at = isoTime(purpose.at);
    const outcome = { device: device.id, kind: device.kind, call, result, error, ms, at, ring, place, is_test };
    this.outcomes = [...this.outcomes.slice(1 - KEPT), outcome];
    const line = `Alarm (${is_test ? "test, " : ""}${ring}, ${place}): ${device.id}, ${call}: ${result} in ${ms} ms`;
    this.deps.log[result === "ok" ? "info" : "warn"](error ? `${line} (${error}).` : `${line}.`);
    this.deps.onOutcome();
  }

  /** A new test's report must not hold the failures of the one before. */
  forgetTests(): void {
    this.outcomes = this.outcomes.filter(({ is_test }) => !is_test);
    this.deps.onOutcome();
  }
}
