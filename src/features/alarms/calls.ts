import { describeError } from "../../base/errors.ts";
import { atMost, TimeoutError, within } from "../../base/pacing.ts";
import { cutChars } from "../../base/text.ts";
import { SECOND } from "../../base/time.ts";
import { Refused } from "../../home-assistant/refused.ts";
import { type CoreSession, isMissingService } from "../../home-assistant/session.ts";
import type { CallResult } from "./contract.ts";
import type { Attempt, DeviceCall, Reply } from "./logic/device-call.ts";
import type { Device, Phone } from "./logic/household.ts";
import type { OutcomeLog } from "./logic/outcomes.ts";
import { PushCheck } from "./push-check.ts";

export interface Answered {
  reply: Reply;
  error?: string;
}

export interface CallsDeps {
  outcomes: OutcomeLog;
  session(): CoreSession | undefined;
  phones(): readonly Phone[];
  onOk(call: DeviceCall): void;
}

/** A Cast speaker takes some seconds to wake. A bulb that has not answered by now is not going to help. */
const LIMITS = { phone: 8 * SECOND, speaker: 8 * SECOND, voice: 8 * SECOND, light: 4 * SECOND, siren: 4 * SECOND };
/** Core gives the relay 10 s, and a stale local connection as long. Only then is it known whether to send again. */
const PUSH_IS_SETTLED_IN = 13 * SECOND;

function answerTo(error: unknown): Answered {
  const words = cutChars(describeError(error), 200);
  if (error instanceof TimeoutError) return { reply: "timeout", error: words };
  if (!(error instanceof Refused)) return { reply: "lost", error: words };
  if (isMissingService(error)) return { reply: "missing", error: words };
  return { reply: error.cause === "invalid_format" ? "invalid" : "failed", error: words };
}

export function resultOf(reply: Reply): CallResult {
  if (reply === "unclear") return "ok";
  return reply === "lost" || reply === "invalid" || reply === "cancelled" ? "failed" : reply;
}

/** Calls Core's actions, each on one device and with a time limit, and records the outcomes. */
export class Calls {
  private readonly pushes = new PushCheck();

  constructor(private readonly deps: CallsDeps) {}

  /** But for a push that is tried again, the first call has left when this returns. It never rejects. */
  run(attempt: Attempt): Promise<Answered> {
    const run = (): Promise<Answered> => this.runInOrder(attempt);
    return attempt.isRetry && attempt.device.kind === "phone" ? this.pushes.inTurn(run) : run();
  }

  /** A push that is in no hurry, and has no outcome. It never rejects. */
  sendInTurn(device: Device, call: Omit<DeviceCall, "name">): Promise<Answered> {
    return this.pushes.inTurn(() => this.send(device, call));
  }

  private async send(
    { kind, id }: Device,
    { action, data, extraTime = 0 }: Omit<DeviceCall, "name">,
  ): Promise<Answered> {
    const session = this.deps.session();
    if (!session) return { reply: "lost", error: "Home Assistant is down" };
    const [domain = "", service = ""] = action.split(".");
    const call = (): Promise<unknown> => session.service(domain, service, data);
    try {
      if (kind === "phone" && action === id)
        return await within(PUSH_IS_SETTLED_IN, this.pushes.check(session, id, this.deps.phones(), call));
      await within(LIMITS[kind] + extraTime, call());
      return { reply: "ok" };
    } catch (error) {
      return answerTo(error);
    }
  }

  private async runInOrder(attempt: Attempt): Promise<Answered> {
    const needed: Promise<Answered>[] = [];
    for (const call of attempt.calls) {
      if (attempt.isCancelled && needed.length === 0) return { reply: "cancelled" };
      if (attempt.isCancelled) break;
      const answered = this.make(attempt, call);
      if (!call.isOptional) needed.push(answered);
      if (call.waitAtMost) await atMost(call.waitAtMost, answered);
      else if (call.waitAtMost === undefined && (await answered).reply !== "ok" && !call.isOptional) break;
    }
    return (await Promise.all(needed)).find(({ reply }) => reply !== "ok") ?? { reply: "ok" };
  }

  private async make({ device, purpose }: Attempt, call: DeviceCall): Promise<Answered> {
    const start = performance.now();
    const record = ({ reply, error }: Answered): void =>
      void this.deps.outcomes.add(device, purpose, call.name, resultOf(reply), performance.now() - start, error);
    // A slow push is reported in the usual time, though it is waited for longer.
    const slow =
      device.kind === "phone" ? setTimeout(() => record({ reply: "timeout" }), LIMITS.phone).unref() : undefined;
    const answered = await this.send(device, call);
    clearTimeout(slow);
    record(answered);
    if (resultOf(answered.reply) === "ok") this.deps.onOk(call);
    return answered;
  }
}
