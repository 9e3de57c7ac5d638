import { guard } from "../../base/log.ts";
import { sleepUnlessAborted } from "../../base/pacing.ts";
import type { Call, Purpose, Reply } from "./calls.ts";
import type { Driver, DriverDeps, Job } from "./driver.ts";
import { canDim, type Look, lightData, presentLook } from "./logic/looks.ts";

/** Half of a pulse. Faster would flood a Zigbee network, and come near the rates that can bring on a seizure. */
const BEAT = 550;

export class LightDriver implements Driver {
  private running: AbortController | undefined;

  constructor(private readonly deps: DriverDeps) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  ring(job: Job): void {
    const { ring } = job;
    const { borrowings, household } = this.deps;
    if (ring.kind === "hide") {
      // Pulses from a siren just before would give away the people who hide here.
      if (!ring.isElsewhere) this.stopPulsing(ring.device.id);
      return;
    }
    // Another place's pre-alert does not interrupt a siren.
    if (ring.kind === "pre_alert" && ring.isUnderAlert && this.isBusy) return;
    const light = household().states.get(ring.device.id);
    const data = presentLook(light);
    borrowings.borrow(ring, [data ? { service: "turn_on", data } : { service: "turn_off", data: {} }]);
    const beats = ring.kind === "siren" && canDim(light) ? 2 * ring.alarm.flashes : 0;
    const last = ring.kind === "siren" || ring.isUnderAlert ? "white" : "amber";
    borrowings.setPulsing(ring.device.id, beats > 0);
    this.run(async (signal) => {
      await this.pulse(job, beats, signal);
      if (!signal.aborted) await this.settle(ring, last, signal, beats > 0 ? undefined : job.onLost);
    });
  }

  /** For a light whose pulses a restart cut short. */
  turnWhite(purpose: Purpose): void {
    this.run((signal) => this.settle(purpose, "white", signal));
  }

  cancel(): void {
    this.running?.abort();
    this.running = undefined;
  }

  private stopPulsing(id: string): void {
    this.cancel();
    this.deps.borrowings.setPulsing(id, false);
  }

  private run(work: (signal: AbortSignal) => Promise<void>): void {
    this.cancel();
    const running = new AbortController();
    this.running = running;
    guard(this.deps.log, "a light", () => work(running.signal).finally(() => running.signal.aborted || this.cancel()));
  }

  /** A slow bulb gets fewer pulses, so that it turns white in time with the others. */
  private async pulse({ ring, holds, onLost }: Job, beats: number, signal: AbortSignal): Promise<void> {
    const end = performance.now() + (beats + 1) * BEAT;
    for (let beat = 0; beat < beats && performance.now() < end; beat++) {
      const more = beat === 0 ? { onLost } : { isRoutine: true };
      const shown = this.show(ring, beat % 2 === 0 ? "red" : "dim_red", more);
      const [reply] = await Promise.all([shown, sleepUnlessAborted(BEAT, signal)]);
      if (reply !== "ok" || signal.aborted || !holds()) return;
    }
  }

  private async settle(purpose: Purpose, look: Look, signal: AbortSignal, onLost?: () => void): Promise<void> {
    const reply = await this.show(purpose, look, { onLost });
    if (reply !== "lost" && !signal.aborted) this.deps.borrowings.setPulsing(purpose.device.id, false);
  }

  private show(purpose: Purpose, look: Look, more: Partial<Call>): Promise<Reply> {
    const entity_id = purpose.device.id;
    const data = { entity_id, ...lightData(look, this.deps.household().states.get(entity_id)) };
    return this.deps.calls.make(purpose, { name: "light", action: "light.turn_on", data, ...more });
  }
}
