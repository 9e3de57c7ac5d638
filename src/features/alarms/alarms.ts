import { EventEmitter } from "node:events";
import type { Language } from "../../base/language.ts";
import { guard, type Log } from "../../base/log.ts";
import { atMost, DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { placeOf } from "../../engine/place.ts";
import { isAnyRaised } from "../../engine/place-status.ts";
import type { Timings } from "../../engine/state.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import { noSuchPlace, REAL_ALERT } from "../../status/command.ts";
import type { CityEvent, CommandResult } from "../../status/contract.ts";
import { refuseCommand } from "../../status/refusal.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import { stillTrue } from "../../status/still-true.ts";
import type { Update } from "../../status/update.ts";
import type { Feature } from "../feature.ts";
import { Answers } from "./answers.ts";
import { Borrowings } from "./borrowings.ts";
import { buttonTask } from "./button.ts";
import { Calls } from "./calls.ts";
import type { AlarmReport, Outcome } from "./contract.ts";
import { Devices } from "./devices.ts";
import { HouseholdWatch } from "./household-watch.ts";
import type { Alarm } from "./logic/alarm.ts";
import { blindnessRings } from "./logic/blindness.ts";
import { Dispatcher, type Order } from "./logic/dispatcher.ts";
import type { Household } from "./logic/household.ts";
import { mustFallSilent } from "./logic/ring.ts";
import { type Target, targetsOf } from "./logic/targets.ts";
import type { AlarmMemory } from "./saved.ts";
import { cacheUsualSentences } from "./sentence-cache.ts";
import { SoloTest } from "./solo-test.ts";

export interface AlarmsDeps {
  base: string;
  language: Language;
  timings: Timings;
  log: Log;
  /** The alarms of the option. */
  configured: readonly Alarm[];
  memory: AlarmMemory;
  snapshot(): Snapshot;
  /** For how long no alert could have been received. 0 while they can. */
  blindFor(): number;
  requestSave(): void;
  onReport(): void;
  mapUrl(): string | undefined;
  /** Without a link, nothing rings. Its `session` is set while Core is up. */
  link: { readonly session: CoreSession | undefined } | undefined;
}

const NOBODY: Household = { states: new Map(), notifyActions: new Set(), phones: [], voices: new Map() };
/** Outcomes come in bursts, and each report has the sensors looked at again. */
const REPORT_AFTER = 200;
/** A ring that has just been decided is not checked again: for a district, that would delay every device after it. */
const TRUSTED_FOR = 250;

/** Rings the household's phones, speakers and lights. It emits `change` when `all` or `household` may have changed. */
export class Alarms extends EventEmitter<{ change: [] }> implements Feature {
  private readonly dispatcher: Dispatcher;
  private readonly calls: Calls;
  private readonly devices: Devices;
  private readonly answers: Answers;
  private readonly reporter = new DebouncedTask(async () =>
    guard(this.deps.log, "the alarms", () => this.refreshReport()),
  );
  readonly tasks: CoreTask[];
  report: AlarmReport = { outcomes: [], answers: [] };
  private watch: HouseholdWatch | undefined;
  private update: Update | undefined;
  private solos: SoloTest[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(private readonly deps: AlarmsDeps) {
    super();
    const { base, language, log, memory, requestSave } = deps;
    const requestReport = (): void => this.reporter.request(REPORT_AFTER);
    const calls = new Calls({ log, session: () => this.deps.link?.session, onOutcome: requestReport });
    this.calls = calls;
    this.dispatcher = new Dispatcher(memory);
    this.answers = new Answers(memory, () => {
      requestSave();
      requestReport();
    });
    this.devices = new Devices({
      base,
      language,
      log,
      calls,
      borrowings: new Borrowings({ borrowed: memory.borrowed, calls, now: () => deps.snapshot().now, requestSave }),
      household: () => this.watch ?? NOBODY,
      addressOf: (path) => (this.watch?.origin ?? "") + path,
      mapUrl: deps.mapUrl,
    });
    this.tasks = [
      { what: "watch the alarms' devices", run: (session, rest) => this.watchHousehold(session, rest) },
      buttonTask({ ...deps, answers: this.answers, devices: this.devices, phones: () => this.watch?.phones ?? [] }),
    ];
  }

  /** The option's alarms, then those of automations. */
  get all(): readonly Alarm[] {
    return [...this.deps.configured, ...this.deps.memory.supplied];
  }

  /** What Core has of the devices. Undefined while Core is down, and until those of `all` have been looked up. */
  get household(): Household | undefined {
    const watch = this.liveWatch;
    return watch && this.all.every((alarm) => watch.known.includes(alarm)) ? watch : undefined;
  }

  /** The latest calls, oldest first. Those with `is_test` are all of the latest test. */
  get outcomes(): readonly Outcome[] {
    return this.calls.outcomes;
  }

  /** Replaces the alarms of automations. They are saved. A new one still rings for a siren that is fresh. */
  supply(alarms: readonly Alarm[]): void {
    const { memory, requestSave } = this.deps;
    const supplied = alarms.map((alarm) => memory.supplied.find((old) => isSameAlarm(old, alarm)) ?? alarm);
    if (supplied.length === memory.supplied.length && supplied.every((alarm) => memory.supplied.includes(alarm)))
      return;
    memory.supplied = supplied;
    requestSave();
    this.watch?.refresh();
    this.emit("change");
  }

  /** Plays a siren and its all-clear, marked as a test, on this alarm alone. It need not be one of `all`. */
  test(alarm: Alarm): CommandResult {
    const snapshot = this.deps.snapshot();
    const place = placeOf(alarm, snapshot.places);
    if (!place) return refuseCommand(noSuchPlace(alarm.place), this.deps);
    if (isAnyRaised(snapshot.real, snapshot.places)) return refuseCommand(REAL_ALERT, this.deps);
    if (!snapshot.isTest) this.calls.forgetTests();
    const others = this.solos.filter((solo) => solo.alarm.id !== alarm.id);
    this.solos = [...others, new SoloTest(alarm, place, this.deps.timings)];
    this.watch?.refresh();
    return { ok: true };
  }

  start(): void {
    this.timer = setInterval(() => guard(this.deps.log, "the alarms", () => this.tick()), SECOND / 2);
    if (this.deps.memory.answers.length > 0) this.reporter.request(0);
  }

  onUpdate(update: Update): void {
    const { snapshot } = update;
    const before = this.update?.snapshot;
    this.update = update;
    if (snapshot.isTest && !before?.isTest) this.calls.forgetTests();
    const cues = this.dispatcher.hear(update);
    if (cues.length > 0) {
      this.solos = [];
      this.ringWhatIsDue(snapshot);
      for (const cue of cues) this.answers.hear(cue);
    }
    if (before && before.places !== snapshot.places) this.cacheSentences();
  }

  /** A test's devices are put back now. Those of a real alert wait, in the saved state, for its end. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.solos = [];
    this.devices.cancel();
    const putBack = this.putBack({ ...this.deps.snapshot(), stopped: true });
    this.isStopped = true;
    await atMost(2 * SECOND, putBack);
    await this.reporter.finish();
  }

  private get liveWatch(): HouseholdWatch | undefined {
    const { watch } = this;
    return !this.isStopped && watch?.hasLookedUp && watch.session.isOpen && this.deps.link?.session ? watch : undefined;
  }

  private watchHousehold(...[session, rest]: Parameters<CoreTask["run"]>): Promise<void> {
    const { log, memory } = this.deps;
    this.watch?.stop();
    this.watch = new HouseholdWatch(session, rest, {
      log,
      alarms: () => [...this.all, ...this.solos.map(({ alarm }) => alarm)],
      borrowed: () => Object.keys(memory.borrowed),
      onChange: () => guard(log, "the alarms", () => this.onHousehold()),
    });
    return this.watch.start();
  }

  private onHousehold(): void {
    this.tick();
    this.cacheSentences();
    this.emit("change");
  }

  private cacheSentences(): void {
    const { log, snapshot, timings } = this.deps;
    const watch = this.liveWatch;
    if (watch) guard(log, "the voice's cache", () => cacheUsualSentences(watch, snapshot(), timings));
  }

  private tick(): void {
    const snapshot = this.deps.snapshot();
    this.ringWhatIsDue(snapshot);
    this.playSolos(snapshot);
    this.tellOfBlindness(snapshot);
    this.answers.tidy(snapshot);
    void this.putBack(snapshot);
  }

  /** Of these alarms, the devices that can be called now. */
  private targets(snapshot: Snapshot, alarms = this.all): Target[] {
    const watch = this.liveWatch;
    const known = alarms.filter((alarm) => watch?.known.includes(alarm));
    return targetsOf(known, snapshot.places, watch?.phones ?? []);
  }

  private ringWhatIsDue(snapshot: Snapshot): void {
    if (this.dispatcher.isIdle) return;
    const holds = (event: CityEvent): boolean => stillTrue(this.deps.snapshot(), event) !== undefined;
    if (this.carryOut(this.dispatcher, snapshot, this.targets(snapshot), holds) > 0) this.deps.requestSave();
  }

  private playSolos(real: Snapshot): void {
    this.solos = this.solos.filter((solo) => {
      const targets = this.targets(real, [solo.alarm]);
      // Its devices are still being looked up.
      if (this.liveWatch && !this.liveWatch.known.includes(solo.alarm)) return true;
      const snapshot = solo.advance(real);
      const holds = ({ type }: CityEvent): boolean => this.solos.includes(solo) && solo.isIn(type);
      if (snapshot) this.carryOut(solo.dispatcher, snapshot, targets, holds);
      return snapshot !== undefined;
    });
  }

  /** Gives the number of orders. */
  private carryOut(
    dispatcher: Dispatcher,
    snapshot: Snapshot,
    targets: Target[],
    holds: (event: CityEvent) => boolean,
  ): number {
    const orders = dispatcher.dispatch(snapshot, targets, (device) => this.devices.faultOf(device));
    const start = performance.now();
    const retract = (order: Order): void => {
      // Stopping closes the connection under the calls that hang. They have rung, or never will.
      if (this.isStopped) return;
      dispatcher.retract(order);
      this.deps.requestSave();
    };
    for (const order of orders.toSorted(speakersFirst)) {
      const { ring, cue, fault } = order;
      const isFresh = (): boolean => performance.now() - start < TRUSTED_FOR;
      const stillHolds = (): boolean => holds(cue.event) && !mustFallSilent(ring, this.deps.snapshot());
      if (!fault) this.devices.ring({ ring, holds: () => isFresh() || stillHolds(), onLost: () => retract(order) });
    }
    for (const { ring, fault } of orders) if (fault) this.devices.reportFault(ring, fault);
    return orders.length;
  }

  private tellOfBlindness(snapshot: Snapshot): void {
    const { memory, blindFor, requestSave } = this.deps;
    const isDue = memory.toldBlind ? !snapshot.health.blind && !snapshot.health.starting : blindFor() >= MINUTE;
    if (!isDue || !this.household) return;
    memory.toldBlind = !memory.toldBlind;
    requestSave();
    for (const ring of blindnessRings(memory.toldBlind ? "blind" : "back", snapshot, this.targets(snapshot))) {
      const fault = this.devices.faultOf(ring.device);
      if (fault) this.devices.reportFault(ring, fault);
      else this.devices.ring({ ring, holds: () => true, onLost: () => undefined });
    }
  }

  /** Never from `publish`: a real siren ends a test in the update before its own, and needs the devices as they are. */
  private async putBack(snapshot: Snapshot): Promise<void> {
    if (this.dispatcher.tidy(snapshot)) this.deps.requestSave();
    if (!this.liveWatch) return;
    const isInUse = (id: string): boolean =>
      this.dispatcher.isInUse(id, snapshot, this.targets(snapshot)) ||
      this.solos.some(({ dispatcher }) => dispatcher.isInUse(id, snapshot, []));
    await this.devices.putBack(snapshot.now, isInUse);
  }

  private refreshReport(): void {
    if (this.isStopped) return;
    this.report = { outcomes: this.calls.outcomes, answers: this.answers.list(this.deps.snapshot().offset) };
    this.deps.onReport();
  }
}

/** Core takes one call at a time, and a speaker needs its volume set before its tone. A push takes a second anyway. */
function speakersFirst(a: Order, b: Order): number {
  return Number(b.ring.device.kind === "speaker") - Number(a.ring.device.kind === "speaker");
}

/** A saved alarm has its keys in another order, and none that is undefined. */
function isSameAlarm(a: Alarm, b: Alarm): boolean {
  const keys = Object.keys({ ...a, ...b });
  return JSON.stringify(a, keys) === JSON.stringify(b, keys);
}
