import { SECOND } from "../../../base/time.ts";
import type { Attempt, LoopMemory, Reply } from "./device-call.ts";
import { markFailed, markWorked } from "./evidence.ts";
import { type Device, faultOf } from "./household.ts";
import { lightAttempt, sirenAttempt } from "./light-calls.ts";
import type { OutcomeLog } from "./outcomes.ts";
import { phoneAttempt } from "./phone-calls.ts";
import { putBackAttempt } from "./saved-device-states.ts";
import { restingSpeakerAttempt, speakerAttempt } from "./speaker-calls.ts";
import type { WantedState } from "./wanted-state.ts";
import { timeOfDay, type World } from "./world.ts";

const RETRY_AFTER = SECOND;
/** For what wakes nobody, the wait doubles up to this. */
const LONGEST_WAIT = 16 * SECOND;
/** A group with one dead phone has a failure in the log at every push. */
const MOST_UNCLEAR = 2;
const PROVES_WITHIN = 15 * SECOND;
const FIRST_CALL = {
  phone: "notification",
  speaker: "tone",
  voice: "sentence",
  light: "light",
  siren: "siren",
} as const;

/**
 * Brings one device to its wanted state. A refusal, a device that comes back, a timer that turns a light off and a
 * restart are all one case: the device is not yet as wanted. It makes no call itself, and has no clock.
 */
export class DeviceLoop {
  private readonly memory: LoopMemory = {};
  private readonly startedAt = new WeakMap<Attempt, number>();
  private retry: { key: string; at: number; failures: number; ringAt: number } | undefined;
  private unclear = { key: "", count: 0 };
  private proof: { attempt: Attempt; until: number; isSeen?: boolean; isAccepted?: boolean } | undefined;

  constructor(
    readonly device: Device,
    private readonly outcomes: OutcomeLog,
  ) {}

  get isBusy(): boolean {
    return this.memory.running !== undefined;
  }

  /** The calls to make now, if any. Tell `finish` how they went. */
  next(world: World, wanted: WantedState): Attempt | undefined {
    const { now } = world.snapshot;
    const { running } = this.memory;
    if (this.hasFault(world, wanted)) return undefined;
    // A bulb would take two calls in either order.
    if (running && this.device.kind !== "phone" && this.device.kind !== "speaker") return undefined;
    // What a phone or a speaker is no longer wanted to do must not follow its preparations.
    if (running?.isEvidence && !("purpose" in wanted)) running.isCancelled = true;
    if (this.isPausing(now, wanted)) return undefined;
    const attempt = this.attemptFor(world, wanted);
    if (!attempt || (running && (running.key === attempt.key || !attempt.isUrgent))) return undefined;
    if (running && wanted.type === "push" && !wanted.isUrgent) return undefined;
    if (running) running.isCancelled = true;
    attempt.isRetry = this.retry?.key === attempt.key;
    this.memory.running = attempt;
    this.startedAt.set(attempt, now);
    attempt.onStart?.(world);
    if (attempt.isProvedBy) this.proof = { attempt, until: now + PROVES_WITHIN };
    return attempt;
  }

  finish(world: World, attempt: Attempt, reply: Reply, error?: string): void {
    const { state, snapshot, household } = world;
    const { key, isUrgent, isEvidence } = attempt;
    if (this.memory.running === attempt) this.memory.running = undefined;
    if (reply === "cancelled") return;
    if (reply === "unclear") this.unclear = { key, count: this.unclear.key === key ? this.unclear.count + 1 : 1 };
    const entity = household.states.get(this.device.id);
    // A bell behind a cloud may ring, and answer too late. It must not be rung for two minutes.
    const hasWorked = reply === "ok" || (reply === "timeout" && entity !== undefined && attempt.isProvedBy?.(entity));
    if (hasWorked || (reply === "unclear" && this.unclear.count > MOST_UNCLEAR)) {
      this.retry = undefined;
      if (this.proof?.attempt === attempt) this.proof.isAccepted = true;
      if (isEvidence && hasWorked) markWorked(state, this.device.id);
      attempt.onDone?.(world, snapshot.now - (this.startedAt.get(attempt) ?? snapshot.now));
      return;
    }
    if (reply === "invalid" && this.device.kind === "phone" && !this.memory.isPlain) {
      this.memory.isPlain = !world.household.phones.some(({ action }) => action === this.device.id);
      if (this.memory.isPlain) return;
    }
    // One that was cut short for something more urgent says nothing about the device.
    if (attempt.isCancelled && this.memory.running) return;
    const failures = this.retry?.key === key ? this.retry.failures + 1 : 0;
    const wait = isUrgent ? RETRY_AFTER : Math.min(RETRY_AFTER * 2 ** failures, LONGEST_WAIT);
    this.retry = { key, failures, at: snapshot.now + wait, ringAt: attempt.purpose.at };
    if (reply === "lost" || reply === "unclear") return;
    if (reply !== "timeout") attempt.onRefused?.(world);
    const result = reply === "invalid" ? "failed" : reply;
    if (isEvidence) markFailed(state, this.device.id, { result, at: timeOfDay(snapshot), error });
  }

  /** True once, when the device's own state has shown that an accepted attempt worked. */
  isNewlyProved({ snapshot, household }: World): boolean {
    const { proof } = this;
    const entity = household.states.get(this.device.id);
    if (!proof) return false;
    proof.isSeen ||= snapshot.now < proof.until && entity !== undefined && proof.attempt.isProvedBy?.(entity);
    if (!proof.isSeen || !proof.isAccepted) return false;
    this.proof = undefined;
    return true;
  }

  /** A new ring does not wait out the pause after an older one's failure. */
  private isPausing(now: number, wanted: WantedState): boolean {
    const { retry } = this;
    if (!retry || now >= retry.at) return false;
    return !("purpose" in wanted) || (wanted.purpose.at === retry.ringAt && retry.key !== "restore");
  }

  private hasFault(world: World, wanted: WantedState): boolean {
    const { state, snapshot, household } = world;
    const { id, kind } = this.device;
    const fault = faultOf(this.device, household, snapshot.display.language);
    if (!fault) return false;
    const saved = state.savedDeviceStates[id];
    if (saved && wanted.type === "as_before") saved.dueAt ??= snapshot.now;
    if ("purpose" in wanted && this.outcomes.add(this.device, wanted.purpose, FIRST_CALL[kind], fault))
      markFailed(state, id, { result: fault, at: timeOfDay(snapshot) });
    return true;
  }

  private attemptFor(world: World, wanted: WantedState): Attempt | undefined {
    const { device, memory } = this;
    if (wanted.type === "push") return phoneAttempt(world, device, wanted, memory);
    if (wanted.type === "sound") return speakerAttempt(world, device, wanted, memory);
    if (wanted.type === "look") return lightAttempt(world, device, wanted);
    if (wanted.type === "on") return sirenAttempt(world, device, wanted);
    if (device.kind === "speaker") return restingSpeakerAttempt(world, device, wanted.type === "as_before", memory);
    return wanted.type === "as_before" ? putBackAttempt(world, device) : undefined;
  }
}
