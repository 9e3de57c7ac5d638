import type { Translated } from "../base/language.ts";
import { HOME, type Place, placeOf } from "../engine/place.ts";
import { isRaised, statusOf } from "../engine/place-status.ts";
import { carriesOn, playTest, SEQUENCE_STEP, TEST_PHASES, type TestPhase } from "../engine/test-run.ts";
import { noSuchPlace, REAL_ALERT } from "../status/command.ts";
import type { Command, CommandResult } from "../status/contract.ts";
import { refuseCommand } from "../status/refusal.ts";
import type { Monitor } from "./monitor.ts";

const DONE: CommandResult = { ok: true };

/** Carries out the commands, whether they come from the page, an event, the switch or an MQTT button. */
export class Commands {
  /** The phases of a sequence that are still to come. */
  private sequence: { at: number; phase: TestPhase; place: Place }[] = [];

  constructor(private readonly monitor: Monitor) {}

  run(command: Command): CommandResult {
    if (command.action === "end_test") return this.endTest();
    if (command.action === "clear" && command.place === undefined) return this.clearAll();
    const { place: name = HOME } = command;
    const place = placeOf({ place: name }, this.monitor.snapshot.places);
    if (!place) return this.refuse(noSuchPlace(name));
    return command.action === "clear" ? this.dismiss(place) : this.test(command.type, place);
  }

  tick(): void {
    const { testRun, deps } = this.monitor;
    const [next] = this.sequence;
    if (!testRun) this.sequence = [];
    else if (next && deps.clock.now() >= next.at) {
      this.sequence.shift();
      this.play(next.phase, next.place);
    } else if (!next && deps.clock.now() >= testRun.endsAt) this.monitor.endTestRun("expired");
  }

  private refuse(reason: Translated): CommandResult {
    const { log, display } = this.monitor.deps;
    return refuseCommand(reason, { log, language: display.language });
  }

  private endTest(): CommandResult {
    if (this.monitor.testRun) this.monitor.endTestRun("cleared");
    return DONE;
  }

  private clearAll(): CommandResult {
    const { monitor } = this;
    const { clock, log } = monitor.deps;
    const { places, catalog } = monitor.snapshot;
    log.info("My statuses were cleared by hand.");
    this.endTest();
    const parts = places.flatMap((place) => statusOf(monitor.state, place).parts);
    const areas = parts.flatMap((part) => part.areas.map(({ name }) => catalog.ref(name)));
    monitor.apply({ kind: "clear", areas }, clock.now());
    return DONE;
  }

  private dismiss(place: Place): CommandResult {
    const { monitor } = this;
    const { clock, log } = monitor.deps;
    const status = statusOf(monitor.snapshot.shown, place);
    if (!isRaised(status)) return DONE;
    // No test runs beside a real alert, so what stands here is the test's.
    if (monitor.testRun) return this.endTest();
    log.info(`${place.name}: the alert was dismissed by hand.`);
    monitor.apply({ kind: "dismiss", place: place.name, keys: status.parts.map(({ key }) => key) }, clock.now());
    return DONE;
  }

  private test(type: TestPhase | "sequence", place: Place): CommandResult {
    const { monitor } = this;
    if (monitor.isActive()) return this.refuse(REAL_ALERT);
    const [first = "alert", ...later] = type === "sequence" ? TEST_PHASES : [type];
    const now = monitor.deps.clock.now();
    this.sequence = later.map((phase, index) => ({ at: now + (index + 1) * SEQUENCE_STEP, phase, place }));
    // Otherwise the place that was tested before would be left under its siren, with no end.
    if (monitor.lastTest?.place !== place.name) this.endTest();
    monitor.lastTest = { place: place.name, at: now };
    this.play(first, place);
    return DONE;
  }

  private play(phase: TestPhase, place: Place): void {
    const { monitor } = this;
    if (monitor.testRun && !carriesOn(monitor.testRun, phase)) monitor.endTestRun(undefined);
    const { catalog, now, offset } = monitor.snapshot;
    monitor.play(...playTest(monitor.testRun, { phase, place, catalog, now, offset }, monitor.deps.timings));
  }
}
