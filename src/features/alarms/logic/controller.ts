import type { Snapshot } from "../../../status/snapshot.ts";
import type { Update } from "../../../status/update.ts";

import { stopRings, tidyAnswers } from "./answers.ts";
import type { Attempt, Reply } from "./device-call.ts";
import { DeviceLoop } from "./device-loop.ts";
import { addEvent, alarmEventsOf, isWorthKeeping, wakes } from "./events.ts";
import { markConfirmed } from "./evidence.ts";
import { type Device, faultOf } from "./household.ts";
import type { OutcomeLog } from "./outcomes.ts";
import { expectAllClear, tidyNeeds } from "./progress.ts";
import type { Press } from "./pushes.ts";
import type { Ring } from "./rings.ts";
import { tidySavedState } from "./saved-device-states.ts";
import { type AlarmEvent, type AlarmState, EVERY_PHONE, type NeedsAllClear } from "./state.ts";
import { wantedStates } from "./wanted.ts";
import type { DeviceWish } from "./wanted-state.ts";
import { forOneDevice, timeOfDay, type World } from "./world.ts";

/** Core takes one call at a time, and a speaker needs its volume set before its tone. A push takes a second anyway. */
const speakersFirst = (a: Attempt, b: Attempt): number =>
  Number(b.device.kind === "speaker") - Number(a.device.kind === "speaker");

/** Runs every device's loop against its wanted state. It has no clock and makes no call. */
export class Controller {
  private readonly loops = new Map<string, DeviceLoop>();
  private before: Snapshot | undefined;
  private wishes: DeviceWish[] = [];

  constructor(
    private readonly state: AlarmState,
    private readonly outcomes: OutcomeLog,
    /** The state has changed, and is to be saved. */
    private readonly onChange: () => void,
  ) {
    // A test does not outlast the program.
    state.events = state.events.filter(({ event }) => !event.is_test);
  }

  /** At the last step, no device was to ring. */
  get isIdle(): boolean {
    return this.wishes.every(({ wanted }) => !("purpose" in wanted) && !wanted.isRinging);
  }

  /** Whether a siren rings on the phone, unanswered. */
  isRingingOn(id: string): boolean {
    const wanted = this.wishes.find(({ device }) => device.id === id)?.wanted;
    if (wanted?.type === "push") return wanted.purpose.kind === "siren" || wanted.purpose.kind === "hide";
    return wanted?.type === "as_left" && wanted.isRinging === true;
  }

  /** Takes every update, whether or not a device can be called now. Gives the new events. */
  onUpdate(update: Update): AlarmEvent[] {
    const { state } = this;
    const { snapshot, news } = update;
    const added = alarmEventsOf(update, this.before);
    this.before = snapshot;
    if (added.length === 0) return added;
    for (const heard of added) addEvent(state, heard, news.length > 0);
    // A phone that comes back into an alert does not ring again, and still needs its end.
    for (const heard of added)
      for (const id of Object.keys(heard.progress)) expectAllClear({ state, snapshot }, id, heard);
    tidyAnswers(snapshot, state, added);
    this.onChange();
    return added;
  }

  /** Forgets the events and the answers that are over. It needs no Core. */
  tidy(snapshot: Snapshot): void {
    const { state } = this;
    const count = state.events.length;
    state.events = state.events.filter((heard) => isWorthKeeping(snapshot, heard));
    if (tidyAnswers(snapshot, state) || state.events.length !== count) this.onChange();
  }

  /** The attempts to begin now. With `wakingOnly`, nothing is put back. */
  step(world: World, wakingOnly = false): Attempt[] {
    this.tidy(world.snapshot);
    this.wishes = wantedStates(world);
    const known = this.wishes.filter(({ device }) => world.isKnown(device.id));
    const attempts = known.flatMap((wish) =>
      wakingOnly && !("purpose" in wish.wanted) ? [] : (forOneDevice(world, () => this.stepOne(world, wish)) ?? []),
    );
    if (known.length === this.wishes.length && !wakingOnly) this.tidyWaiting(world);
    if (attempts.some(({ isRetry }) => !isRetry)) this.onChange();
    return attempts.sort(speakersFirst);
  }

  finish(world: World, attempt: Attempt, reply: Reply, error?: string): void {
    const { id } = attempt.device;
    const evidence = this.state.evidence[id];
    this.loopOf(attempt.device).finish(world, attempt, reply, error);
    if (["ok", "unclear", "timeout"].includes(reply) || evidence !== this.state.evidence[id]) this.onChange();
  }

  answer(world: World, press: Press): void {
    stopRings(world, press);
    if (this.wishes.some(({ device }) => device.id === press.phone)) this.confirm(world, press.phone, press.isTest);
    this.onChange();
  }

  private confirm({ snapshot }: World, id: string, isTest?: boolean): void {
    markConfirmed(this.state, id, timeOfDay(snapshot));
    this.outcomes.confirm(id, isTest);
    this.onChange();
  }

  private stepOne(world: World, { device, wanted }: DeviceWish): Attempt | undefined {
    const loop = this.loopOf(device);
    const evidence = this.state.evidence[device.id];
    if (loop.isNewlyProved(world)) this.confirm(world, device.id);
    const isResting = !("purpose" in wanted) && !loop.isBusy;
    if (isResting && tidySavedState(world, device.id)) this.onChange();
    const attempt = loop.next(world, wanted);
    if (attempt && wanted.type === "sound") this.reportVoice(world, attempt, wanted.ring);
    if (evidence !== this.state.evidence[device.id]) this.onChange();
    return attempt;
  }

  private reportVoice({ household, snapshot }: World, { purpose }: Attempt, { alarm: { voice } }: Ring): void {
    const device = { kind: "voice", id: voice ?? "" } as const;
    const fault = voice && faultOf(device, household, snapshot.display.language);
    if (fault) this.outcomes.add(device, { ...purpose, named: undefined }, "sentence", fault);
  }

  private tidyWaiting(world: World): void {
    const { state, wishes } = this;
    const awaitsEnd = ({ device, place }: NeedsAllClear): boolean =>
      this.loops.get(device)?.isBusy === true ||
      wishes
        .flatMap((wish) => (wish.device.id === device ? wish.rings : []))
        .some(
          ({ heard, event, progress }) =>
            event.place === place && (wakes(heard) ? heard.testOf : heard.kind === "end" && !progress),
        );
    if (tidyNeeds(world, awaitsEnd)) this.onChange();
    if (state.toldBlind.includes(EVERY_PHONE))
      state.toldBlind = wishes.flatMap(({ device }) => (device.kind === "phone" ? device.id : []));
  }

  private loopOf(device: Device): DeviceLoop {
    const known = this.loops.get(device.id);
    const loop =
      known && (known.device.kind === device.kind || known.isBusy) ? known : new DeviceLoop(device, this.outcomes);
    this.loops.set(device.id, loop);
    return loop;
  }
}
