import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { lastResult, unique } from "../../base/collections.ts";
import { t } from "../../base/i18n.ts";
import { guard } from "../../base/log.ts";
import { atMost, DebouncedTask, within } from "../../base/pacing.ts";
import { isoTime, MINUTE, SECOND } from "../../base/time.ts";
import { followsSomeone, placeOf } from "../../engine/place.ts";
import { isAnyRaised } from "../../engine/place-status.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import { timingsOf } from "../../options/types.ts";
import { noSuchPlace, REAL_ALERT } from "../../status/command.ts";
import type { CityEvent, CommandResult } from "../../status/contract.ts";
import { withReport } from "../../status/positions.ts";
import { refuseCommand } from "../../status/refusal.ts";
import type { Update } from "../../status/update.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import type { FeatureContext } from "../feature.ts";
import { buttonTask } from "./button.ts";
import { Calls, resultOf } from "./calls.ts";
import type { AlarmReport, CallResult, Evidence, Outcome } from "./contract.ts";
import { HouseholdWatch } from "./household-watch.ts";
import { ALARM_DEFAULTS, type Alarm, alarmsOf, isSameAlarm } from "./logic/alarm.ts";
import { addAnswer } from "./logic/answers.ts";
import { Controller } from "./logic/controller.ts";
import type { Attempt } from "./logic/device-call.ts";
import { deviceTestEvents, withOnly } from "./logic/device-test.ts";
import { wakes } from "./logic/events.ts";
import { evidenceOf, markConfirmed, markFailed, markWorked } from "./logic/evidence.ts";
import { type DeviceState, devicesOf, type Household, membersOf } from "./logic/household.ts";
import { SavedAlarmState } from "./logic/migrate.ts";
import { describeOutcome, OutcomeLog } from "./logic/outcomes.ts";
import { countPush } from "./logic/phone-calls.ts";
import type { Press, Push } from "./logic/pushes.ts";
import type { AlarmState } from "./logic/state.ts";
import { blankAlarmState } from "./logic/state.ts";
import { alarmsInUse } from "./logic/wanted.ts";
import type { World } from "./logic/world.ts";

/** What the alarms take from other features. */
export type AlarmsDeps = Pick<World, "clip" | "speechOptions" | "mapUrl">;

/** Whether an automation's own conditions pass for an event. */
export type Judge = (alarm: Alarm, event: CityEvent) => Promise<boolean>;

const NOBODY: Household = {
  states: new Map(),
  notifyActions: new Set(),
  phones: [],
  voices: new Map(),
  integrations: new Map(),
};
/** Outcomes come in bursts, and each report has the sensors looked at again. */
const REPORT_AFTER = 200;
const STEP_EVERY = { ringing: 100, idle: SECOND };
const JUDGED_WITHIN = SECOND;
/** By then the blueprints have said which phones their own automations warn of a blind feed. */
const WARNS_OF_BLINDNESS_AFTER = 10 * SECOND;

/**
 * Rings the household: it gives the controller the world, and makes the calls that come back. It emits `change` when
 * `all`, `household` or a device's evidence may have changed.
 */
export class Alarms extends EventEmitter<{ change: [] }> {
  readonly tasks: CoreTask[];
  report: AlarmReport = { outcomes: [], answers: [] };
  private readonly saved: SavedPart<AlarmState>;
  private readonly outcomes: OutcomeLog;
  private readonly controller: Controller;
  private readonly calls: Calls;
  private readonly reporter = new DebouncedTask(async () => this.guard(() => this.refreshReport()));
  private readonly stepper = new DebouncedTask(async () => this.guard(() => this.step()));
  /** For what changes all day and is cheap to lose: positions and volumes. */
  private readonly lazySaver = new DebouncedTask(async () => this.saved.save());
  private readonly configured = lastResult(alarmsOf);
  private readonly joined = lastResult((a: readonly Alarm[], b: readonly Alarm[]) => [...a, ...b]);
  private readonly noteChange = lastResult((..._: unknown[]) => this.onAlarmsChanged());
  private watch: HouseholdWatch | undefined;
  private connectedAt = 0;
  private judge: Judge | undefined;
  private readonly judging = new WeakMap<object, Set<string>>();
  private warnedOfBlindness = ALARM_DEFAULTS;
  private feed: World["feed"];
  private deviceTest: { at: string; devices: string[] } | undefined;
  private shown = "";
  private wasTest = false;
  private isStopped = false;

  constructor(
    private readonly context: FeatureContext,
    private readonly deps: AlarmsDeps,
  ) {
    super();
    const { log, snapshot } = context;
    this.saved = context.saved.open("alarms", SavedAlarmState, blankAlarmState());
    this.outcomes = new OutcomeLog((added) => this.onOutcome(added));
    this.controller = new Controller(this.state, this.outcomes, () => this.onStateChanged());
    this.calls = new Calls({
      outcomes: this.outcomes,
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
    this.judge = judge;
  }

  /** An automation warns these phones of a blind feed, so the alarms do not. */
  leaveBlindWarningTo(phones: Pick<Alarm, "phones" | "phoneDevices">): void {
    this.warnedOfBlindness = { ...ALARM_DEFAULTS, ...phones };
  }

  /** Plays a siren and its all-clear, marked as a test, on these alarms alone. They need not be among `all`. */
  test(...alarms: Alarm[]): CommandResult {
    const { context, state } = this;
    const snapshot = context.snapshot();
    const refusing = { log: context.log, language: context.options.language };
    const lost = alarms.find((alarm) => !placeOf(alarm, snapshot.places));
    if (lost) return refuseCommand(noSuchPlace(lost.place), refusing);
    if (isAnyRaised(snapshot.real, snapshot.places)) return refuseCommand(REAL_ALERT, refusing);
    const others = state.events.filter(({ testOf }) => !alarms.some(({ id }) => id === testOf?.id));
    if (!snapshot.isTest && !others.some(({ testOf }) => testOf)) this.outcomes.forgetTests();
    const added = alarms.flatMap((alarm) => deviceTestEvents(snapshot, timingsOf(context.options), alarm));
    state.events = [...others, ...added];
    state.answers = state.answers.filter(({ isTest }) => !isTest);
    const devices = alarms
      .flatMap((alarm) => devicesOf(alarm, this.watch ?? NOBODY))
      .filter(({ kind }) => kind !== "voice");
    this.deviceTest = { at: isoTime(snapshot.now + snapshot.offset), devices: unique(devices.map(({ id }) => id)) };
    this.watch?.refresh();
    this.stepper.request(0);
    this.reporter.request(0);
    return { ok: true };
  }

  /** Tests every device of every place, or these alone. */
  testDevices(ids?: readonly string[]): CommandResult {
    const { places, options } = this.context;
    const watch = this.liveWatch;
    if (!watch) return { ok: false, error: t(options.language, "alarm.test.no_home_assistant") };
    const placed = this.all.filter((alarm) => placeOf(alarm, places.all));
    const alarms = ids ? placed.flatMap((alarm) => withOnly(alarm, ids, watch) ?? []) : placed;
    return alarms.length > 0
      ? this.test(...alarms)
      : { ok: false, error: t(options.language, "alarm.test.no_devices") };
  }

  /** Sends a push that is no alarm's. It waits while a siren rings on the phone, and is not tried again. */
  async sendQuietly(id: string, push: Push): Promise<CallResult> {
    const { state, context } = this;
    while (this.liveWatch && this.controller.isPhoneInUse(id)) await sleep(SECOND, undefined, { ref: false });
    if (!this.liveWatch) return "unavailable";
    const call = this.liveWatch.notifyActions.has(id)
      ? { action: id, data: push }
      : { action: "notify.send_message", data: { entity_id: id, title: push.title, message: push.message } };
    const { reply, error } = await this.calls.sendInTurn({ kind: "phone", id }, call);
    if (reply === "lost") return "unavailable";
    const result = resultOf(reply);
    const at = context.clock.timeOfDay();
    if (result !== "ok") markFailed(state, id, { result, at, error });
    else if (push.message !== "clear_notification") countPush(state, id, at);
    if (reply === "ok") markWorked(state, id);
    this.onStateChanged();
    return result;
  }

  start(): void {
    this.stepper.request(0);
    this.reporter.request(0);
  }

  onUpdate(update: Update): void {
    const { snapshot } = update;
    if (snapshot.isTest && !this.wasTest) this.outcomes.forgetTests();
    this.wasTest = snapshot.isTest;
    const added = this.controller.onUpdate(update);
    // A real siren ends a test in the update before its own, and needs the devices as they are: nothing is put back here.
    if (added.length > 0) this.step(true);
    if (added.some(wakes)) this.stepper.request(STEP_EVERY.ringing);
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
      feed: this.feed,
      warnedOfBlindness: devicesOf({ ...this.warnedOfBlindness, id: "" }, household).map(({ id }) => id),
      origin: watch?.origin ?? "",
    };
  }

  private step(wakingOnly = false): void {
    const { controller, context } = this;
    if (!wakingOnly) this.stepper.request(STEP_EVERY[controller.isIdle || !this.liveWatch ? "idle" : "ringing"]);
    if (!this.liveWatch) {
      controller.tidy(context.snapshot());
      return;
    }
    this.noteFeed();
    this.askConditions();
    for (const attempt of controller.step(this.world(), wakingOnly)) void this.run(attempt);
  }

  private async run(attempt: Attempt): Promise<void> {
    const { reply, error } = await this.calls.run(attempt);
    this.guard(() => this.controller.finish(this.world(), attempt, reply, error));
    this.stepper.request(0);
  }

  private askConditions(): void {
    for (const [heard, alarm] of this.controller.unjudged(this.context.snapshot(), this.all)) {
      const asked = this.judging.get(heard) ?? new Set();
      if (asked.has(alarm.id)) continue;
      this.judging.set(heard, asked.add(alarm.id));
      const verdict = (async () => (await this.judge?.(alarm, heard.event)) ?? true)();
      void within(JUDGED_WITHIN, verdict)
        .catch(() => true)
        .then((passed) => {
          heard.conditions[alarm.id] = passed;
          this.saved.save();
          this.stepper.request(0);
        });
    }
  }

  private noteFeed(): void {
    const { health, snapshot, clock } = this.context;
    const { blind, starting } = snapshot().health;
    const now = performance.now();
    const isBlind = health.unseenFor(now) >= MINUTE && now - this.connectedAt >= WARNS_OF_BLINDNESS_AFTER;
    const news = isBlind ? "blind" : !blind && !starting && "back";
    if (news !== this.feed?.news) this.feed = news ? { news, since: clock.timeOfDay() } : undefined;
  }

  private async onPress(press: Press, person: Promise<string>): Promise<void> {
    this.controller.answer(this.world(), press);
    this.stepper.request(0);
    const name = await person;
    if (!addAnswer(this.world(), press, name)) return;
    this.context.log.info(`${press.place}: a phone has answered the siren.`);
    this.onStateChanged();
  }

  private watchHousehold(...[session, rest]: Parameters<CoreTask["run"]>): Promise<void> {
    const { context, state } = this;
    this.watch?.stop();
    this.connectedAt = performance.now();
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
    this.stepper.request(0);
    this.emit("change");
    this.reporter.request(REPORT_AFTER);
  }

  private onDeviceState(id: string, { attributes: { volume_level } }: DeviceState): void {
    const { volumes } = this.state;
    if (!this.controller.isIdle) this.stepper.request(0, STEP_EVERY.ringing / 5);
    if (typeof volume_level !== "number" || volumes[id] === volume_level) return;
    volumes[id] = volume_level;
    this.lazySaver.request(SECOND, MINUTE);
  }

  private onAlarmsChanged(): void {
    const { log, places, options } = this.context;
    for (const alarm of this.configured(options.alarms).filter((one) => !placeOf(one, places.all)))
      log.warn(
        `Option alarms: there is no place "${alarm.place}", so its alarm never rings. Write home, or a place's name.`,
      );
    this.watch?.refresh();
    this.emit("change");
  }

  private onOutcome(added: Outcome | undefined): void {
    if (added) this.context.log[added.result === "ok" ? "info" : "warn"](describeOutcome(added));
    this.reporter.request(REPORT_AFTER);
  }

  private onStateChanged(): void {
    this.saved.save();
    this.reporter.request(REPORT_AFTER);
  }

  private refreshReport(): void {
    if (this.isStopped) return;
    const { state, deviceTest, context } = this;
    const { offset } = context.clock;
    const report = {
      outcomes: this.outcomes.all,
      answers: state.answers.map(({ place, name, at, isTest }) => ({
        place,
        name,
        at: isoTime(at + offset),
        is_test: isTest,
      })),
      deviceTest: deviceTest && { ...deviceTest, running: state.events.some(({ testOf }) => testOf) },
    };
    const shown = JSON.stringify([report, state.evidence]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.report = report;
    this.emit("change");
    context.refresh();
  }
}
