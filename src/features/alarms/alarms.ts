import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { lastResult } from "../../base/collections.ts";
import { describeError } from "../../base/errors.ts";
import { FaultLog, guard } from "../../base/log.ts";
import { atMost, DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { followsSomeone } from "../../engine/place.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { CommandResult } from "../../status/contract.ts";
import { withReport } from "../../status/positions.ts";
import type { Update } from "../../status/update.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import type { FeatureContext } from "../feature.ts";
import { Blindness } from "./blindness.ts";
import { buttonTask } from "./button.ts";
import { Calls, resultOf } from "./calls.ts";
import { Conditions, type Judge } from "./conditions.ts";
import type { AlarmReport, CallResult, Evidence } from "./contract.ts";
import { startDeviceTest } from "./device-tests.ts";
import { HouseholdWatch } from "./household-watch.ts";
import { type Alarm, alarmsOf, isSameAlarm } from "./logic/alarm.ts";
import { addAnswer } from "./logic/answers.ts";
import { Controller } from "./logic/controller.ts";
import type { Attempt } from "./logic/device-call.ts";
import { evidenceOf, markConfirmed, markFailed, markWorked } from "./logic/evidence.ts";
import { type DeviceState, devicesOf, type Household, membersOf, phonesOf } from "./logic/household.ts";
import { SavedAlarmState } from "./logic/migrate.ts";
import { countPush, entityCall } from "./logic/phone-calls.ts";
import type { Press, Push } from "./logic/pushes.ts";
import { type AlarmState, blankAlarmState } from "./logic/state.ts";
import { alarmsInUse } from "./logic/wanted.ts";
import type { World } from "./logic/world.ts";
import { Reporter } from "./reporter.ts";

/** What the alarms take from other features. */
export type AlarmsDeps = Pick<World, "clip" | "speechOptions" | "mapUrl">;

const NOBODY: Household = {
  states: new Map(),
  notifyActions: new Set(),
  phones: [],
  voices: new Map(),
  integrations: new Map(),
};
const STEP_EVERY = { ringing: 100, idle: SECOND };

/**
 * Rings the household: it gives the controller the world, and makes the calls that come back. It emits `change` when
 * `all`, `household` or a device's evidence may have changed.
 */
export class Alarms extends EventEmitter<{ change: [] }> {
  readonly tasks: CoreTask[];
  private readonly saved: SavedPart<AlarmState>;
  private readonly reporter: Reporter;
  private readonly controller: Controller;
  private readonly calls: Calls;
  private readonly stepper = new DebouncedTask(async () => this.guard(() => this.step()));
  /** For what changes all day and is cheap to lose: positions and volumes. */
  private readonly lazySaver = new DebouncedTask(async () => this.saved.save());
  private readonly configured = lastResult(alarmsOf);
  private readonly joined = lastResult((a: readonly Alarm[], b: readonly Alarm[]) => [...a, ...b]);
  private readonly noteChange = lastResult((..._: unknown[]) => this.onAlarmsChanged());
  private watch: HouseholdWatch | undefined;
  private readonly conditions = new Conditions(() => this.onJudged());
  private readonly blindness: Blindness;
  private readonly faults: FaultLog;
  private isStopped = false;

  constructor(
    private readonly context: FeatureContext,
    private readonly deps: AlarmsDeps,
  ) {
    super();
    const { log, snapshot } = context;
    this.saved = context.saved.open("alarms", SavedAlarmState, blankAlarmState());
    this.faults = new FaultLog(log);
    this.blindness = new Blindness(context);
    this.reporter = new Reporter(context, this.state, () => this.emit("change"));
    const { outcomes } = this.reporter;
    this.controller = new Controller(this.state, outcomes, () => this.onStateChanged());
    this.calls = new Calls({
      outcomes,
      session: () => context.core?.session,
      phones: () => this.watch?.phones ?? [],
      onOk: (call) => this.guard(() => call.onOk?.(this.world())),
    });
    this.tasks = [
      { what: "watch the alarms' devices", run: (session, rest) => this.watchHousehold(session, rest) },
      buttonTask({ log, snapshot, onPress: (press, person) => this.onPress(press, person) }),
    ];
  }

  /** The option's alarms, then those of automations. It is the same array until one of them changes. */
  get all(): readonly Alarm[] {
    return this.joined(this.configured(this.context.options.alarms), this.state.supplied);
  }

  /** What Core has of the devices. Undefined while Core is down, and until those of `all` have been looked up. */
  get household(): Household | undefined {
    const watch = this.liveWatch;
    const isKnown = (alarm: Alarm): boolean =>
      !!watch && devicesOf(alarm, watch).every(({ id }) => watch.known.has(id));
    return watch && this.all.every(isKnown) ? watch : undefined;
  }

  get report(): AlarmReport {
    return this.reporter.report;
  }

  /** A group has its members'. */
  evidence(id: string): Evidence {
    return evidenceOf(this.state, membersOf(id, (this.watch ?? NOBODY).states));
  }

  /** A phone has sent a receipt. */
  confirm(id: string): void {
    markConfirmed(this.state, id, this.context.clock.timeOfDay());
    this.onStateChanged();
  }

  /** Replaces the alarms of automations. They are saved. A new one still rings for a siren that is fresh. */
  supply(alarms: readonly Alarm[]): void {
    const { state } = this;
    const supplied = alarms.map((alarm) => state.supplied.find((old) => isSameAlarm(old, alarm)) ?? alarm);
    if (supplied.length === state.supplied.length && supplied.every((alarm) => state.supplied.includes(alarm))) return;
    state.supplied = supplied;
    this.onStateChanged();
    this.noteChange(this.all, this.context.options.places);
  }

  /** It is asked once for each ring of an alarm that has conditions. An error, or no answer in a second, is a pass. */
  judgeConditionsWith(judge: Judge): void {
    this.conditions.judge = judge;
  }

  /** An automation warns these phones of a blind feed, so the alarms do not. */
  leaveBlindWarningTo(phones: Pick<Alarm, "phones" | "phoneDevices">): void {
    this.blindness.warnedByAutomations = phones;
  }

  /** Plays a siren and its all-clear, marked as a test, on these alarms alone. They need not be among `all`. */
  test(...alarms: Alarm[]): CommandResult {
    const result = startDeviceTest(this.context, this.state, this.reporter, this.watch ?? NOBODY, alarms);
    if (!result.ok) return result;
    this.watch?.refresh();
    this.stepper.request(0);
    return result;
  }

  /** Sends a push that is no alarm's. It waits while a siren rings on the phone, and is not tried again. */
  async sendQuietly(id: string, push: Push): Promise<CallResult> {
    while (this.liveWatch && this.controller.isRingingOn(id)) await sleep(SECOND, undefined, { ref: false });
    if (!this.liveWatch) return "unavailable";
    const call = this.liveWatch.notifyActions.has(id) ? { action: id, data: push } : entityCall(id, push);
    const { reply, error } = await this.calls.sendInTurn({ kind: "phone", id }, call);
    if (reply === "lost") return "unavailable";
    const [result, at] = [resultOf(reply), this.context.clock.timeOfDay()];
    if (result !== "ok") markFailed(this.state, id, { result, at, error });
    else if (push.message !== "clear_notification") countPush(this.state, id, at);
    if (reply === "ok") markWorked(this.state, id);
    this.onStateChanged();
    return result;
  }

  start(): void {
    this.stepper.request(0);
    this.reporter.request();
  }

  onUpdate(update: Update): void {
    this.reporter.onUpdate(update);
    const added = this.controller.onUpdate(update);
    // A real siren ends a test in the update before its own, and needs the devices as they are: nothing is put back here.
    if (added.length > 0) this.step(true);
    this.noteChange(this.all, this.context.options.places);
  }

  /** A test's devices are put back, and bells are turned off. A real alert's ring goes on from the saved state. */
  async stop(): Promise<void> {
    const world = this.world();
    const attempts = this.liveWatch
      ? this.controller.step({ ...world, snapshot: { ...world.snapshot, stopped: true } })
      : [];
    const done = Promise.all(attempts.map((attempt) => this.run(attempt)));
    this.isStopped = true;
    await this.stepper.finish();
    await atMost(2 * SECOND, done);
    await Promise.all([this.reporter.finish(), this.lazySaver.finish()]);
  }

  private get state(): AlarmState {
    return this.saved.value;
  }

  private get liveWatch(): HouseholdWatch | undefined {
    const { watch } = this;
    return !this.isStopped && watch?.hasLookedUp && watch.session.isOpen && this.context.core?.session
      ? watch
      : undefined;
  }

  private guard(work: () => unknown): void {
    guard(this.context.log, "the alarms", work);
  }

  private world(): World {
    const { context, watch, state } = this;
    const household = watch ?? NOBODY;
    return {
      ...this.deps,
      snapshot: context.snapshot(),
      outlines: context.outlines,
      state,
      alarms: this.all,
      household,
      isKnown: (id) => watch?.known.has(id) ?? false,
      doubtedUpTo: context.clock.doubtedUpTo,
      feed: this.blindness.feed,
      warnedOfBlindness: phonesOf(this.blindness.warnedByAutomations, household.phones),
      origin: watch?.origin ?? "",
      onFault: (error) => this.faults.raise(`A device could not be rung: ${describeError(error)}.`),
    };
  }

  private step(wakingOnly = false): void {
    const { controller, context } = this;
    // Asked for first, so that a fault in one step is not the last.
    this.stepper.request(STEP_EVERY.idle);
    if (!this.liveWatch) {
      controller.tidy(context.snapshot());
      return;
    }
    this.blindness.check();
    const world = this.world();
    this.conditions.ask(world);
    for (const attempt of controller.step(world, wakingOnly)) void this.run(attempt);
    if (wakingOnly || !controller.isIdle) this.stepper.request(STEP_EVERY.ringing);
  }

  private onJudged(): void {
    this.saved.save();
    this.stepper.request(0);
  }

  private async run(attempt: Attempt): Promise<void> {
    const { reply, error } = await this.calls.run(attempt);
    this.guard(() => this.controller.finish(this.world(), attempt, reply, error));
    this.stepper.request(0);
  }

  private async onPress(press: Press, person: Promise<string>): Promise<void> {
    this.controller.answer(this.world(), press);
    this.stepper.request(0);
    const name = await person;
    if (!addAnswer(this.world(), press, name)) return;
    this.reporter.log("info", press.place, `${press.place}: a phone has answered the siren.`);
    this.onStateChanged();
  }

  private watchHousehold(...[session, rest]: Parameters<CoreTask["run"]>): Promise<void> {
    const { context, state } = this;
    this.watch?.stop();
    this.blindness.onConnect();
    this.watch = new HouseholdWatch(session, rest, {
      log: context.log,
      alarms: () => alarmsInUse({ alarms: this.all, state }),
      others: () => [
        ...Object.keys(state.savedDeviceStates),
        ...context.places.all.flatMap((place) => (followsSomeone(place) && place.entity) || []),
      ],
      onChange: () => this.guard(() => this.onHousehold()),
      onState: (id, entity) => this.onDeviceState(id, entity),
      onPosition: (tracker, report) => {
        state.tracks[tracker] = withReport(state.tracks[tracker], report);
        this.lazySaver.request(SECOND, MINUTE);
      },
    });
    return this.watch.start();
  }

  private onHousehold(): void {
    const { tracks } = this.state;
    // Where a phone was is nobody's business once it has left the alarms.
    const trackers = this.household && this.watch?.trackers;
    for (const id of Object.keys(tracks)) if (trackers && !trackers.includes(id)) delete tracks[id];
    this.stepper.request(0);
    this.emit("change");
    this.reporter.request();
  }

  private onDeviceState(id: string, { attributes: { volume_level } }: DeviceState): void {
    const { volumes } = this.state;
    if (!this.controller.isIdle) this.stepper.request(0, STEP_EVERY.ringing / 5);
    if (typeof volume_level !== "number" || volumes[id] === volume_level) return;
    volumes[id] = volume_level;
    this.lazySaver.request(SECOND, MINUTE);
  }

  private onAlarmsChanged(): void {
    this.watch?.refresh();
    this.stepper.request(0);
    this.emit("change");
  }

  private onStateChanged(): void {
    this.saved.save();
    this.reporter.request();
  }
}
